package io.deltajdbc.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitCoordinator;
import io.deltajdbc.log.commit.DeletionVectors;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.LogFile;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.log.snapshot.SnapshotCache;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** A table of an id and a partition column, worked on without SQL. Its data files are empty. */
public record SampleTable(DeltaLog log, Path folder) {
    public static final StructType SCHEMA =
            StructType.of(new StructField("id", PrimitiveType.BIGINT), new StructField("part", PrimitiveType.STRING));
    public static final long ROWS = 10;

    /** Each property is written as {@code key=value}, without {@code delta.} before it. */
    public static Metadata metadata(String... properties) {
        Metadata metadata = Metadata.of(SCHEMA).withPartitionColumns(List.of("part"));
        for (String property : properties) {
            metadata = metadata.withProperty(
                    "delta." + property.substring(0, property.indexOf('=')),
                    property.substring(property.indexOf('=') + 1));
        }
        return metadata;
    }

    public static SampleTable create(Path folder, String... properties) {
        SampleTable table = at(folder, Storage.local());
        commit(Transaction.create(table.log, metadata(properties)));
        return table;
    }

    public static SampleTable at(Path folder, Storage storage) {
        return new SampleTable(new DeltaLog(storage, Location.of(folder)), folder);
    }

    public static Snapshot commit(Transaction transaction) {
        transaction.record(Operation.named("WRITE"));
        return transaction.commit(Author.UNKNOWN, CommitCoordinator.NONE).orThrow();
    }

    /** Stages a new file whose partition is the first letter of its name. */
    public static AddFile add(Transaction transaction, String name) {
        AddFile file = write(transaction, name);
        transaction.stage(file);
        return file;
    }

    public static AddFile write(Transaction transaction, String name) {
        Location location = transaction.log().location().child(name);
        transaction.own(location);
        transaction.log().storage().putIfAbsent(location, new byte[0]);
        Snapshot table = transaction.snapshot();
        Statistics statistics = Statistics.of(
                        ROWS, Map.of(table.statisticsColumns().get(0), new Bounds(1L, ROWS, 0L)))
                .asOwn();
        return AddFile.of(
                transaction.log().pathOf(location),
                table.metadata().partitioning().encode(List.of(name.substring(0, 1))),
                1,
                1,
                statistics);
    }

    public static AddFile file(Snapshot snapshot, String name) {
        return snapshot.files().stream()
                .filter(file -> file.path().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public static void deleteRows(Transaction transaction, String name, long... rows) {
        AddFile file = file(transaction.snapshot(), name);
        Roaring64NavigableMap deleted = DeletionVectors.read(transaction.log(), file);
        deleted.add(rows);
        transaction.stage(List.of(
                file.withDeletionVector(
                        DeletionVectors.write(transaction, List.of(deleted)).get(0), ROWS),
                file.remove()));
    }

    public static List<String> paths(Snapshot snapshot) {
        return snapshot.files().stream().map(AddFile::path).toList();
    }

    public static AbstractThrowableAssert<?, ?> assertFails(ErrorCode code, ThrowingCallable work) {
        return assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        DeltaException.class,
                        failure -> assertThat(failure.code())
                                .as(failure.getMessage())
                                .isEqualTo(code));
    }

    public Transaction begin() {
        return Transaction.begin(log.latest());
    }

    public Snapshot change(Consumer<Transaction> work) {
        Transaction transaction = begin();
        work.accept(transaction);
        return commit(transaction);
    }

    public Snapshot alter(UnaryOperator<Metadata> change) {
        return change(transaction ->
                transaction.updateMetadata(change.apply(transaction.snapshot().metadata())));
    }

    /** One version for each file. */
    public SampleTable append(String... names) {
        for (String name : names) {
            change(transaction -> add(transaction, name));
        }
        return this;
    }

    /** As a new connection sees it. */
    public Snapshot reopen() {
        return at(folder, Storage.local()).log.latest();
    }

    /** As a new process sees it. */
    public Snapshot reload() {
        SnapshotCache.SHARED.forget(log);
        return log.latest();
    }

    public Path logFile(long version, String ending) {
        return folder.resolve(DeltaLog.FOLDER).resolve(LogFile.prefix(version) + '.' + ending);
    }

    /** Commits as another engine would. Single quotes stand for double ones. */
    public void writeCommit(long version, String... lines) throws IOException {
        Files.writeString(logFile(version, "json"), String.join("\n", lines).replace('\'', '"'));
    }

    public List<String> dataFiles() {
        return log.storage().list(log.location()).stream()
                .filter(file -> !file.isFolder())
                .map(FileStatus::name)
                .toList();
    }
}
