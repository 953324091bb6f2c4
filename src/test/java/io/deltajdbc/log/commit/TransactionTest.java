package io.deltajdbc.log.commit;

import static io.deltajdbc.log.SampleTable.add;
import static io.deltajdbc.log.SampleTable.assertFails;
import static io.deltajdbc.log.SampleTable.commit;
import static io.deltajdbc.log.SampleTable.deleteRows;
import static io.deltajdbc.log.SampleTable.file;
import static io.deltajdbc.log.SampleTable.paths;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.SampleTable;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.ChangeFile;
import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.FaultyStorage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransactionTest {
    @TempDir
    Path folder;

    @Test
    void statementsNetOutToOneVersion() {
        SampleTable table =
                SampleTable.create(folder, "enableDeletionVectors=true").append("a1");
        Snapshot after = table.change(transaction -> {
            AddFile passing = add(transaction, "b1");
            deleteRows(transaction, "a1", 1);
            transaction.record(Operation.named("MERGE"));
            transaction.stage(passing.remove());
            deleteRows(transaction, "a1", 2);
        });
        Commit commit = table.log().commits(2, 2).get(0);
        assertThat(commit.all(RemoveFile.class))
                .singleElement()
                .extracting(RemoveFile::deletionVector)
                .isNull();
        assertThat(commit.all(AddFile.class)).isEqualTo(after.files());
        assertThat(commit.info().text("operation")).hasValue("TRANSACTION");
        assertThat(DeletionVectors.read(table.log(), file(after, "a1")).toArray())
                .containsExactly(1, 2);
        assertThat(table.dataFiles()).hasSize(2).contains("a1");
    }

    @Test
    void rollingBackLeavesNoFiles() {
        SampleTable table = SampleTable.create(folder);
        Transaction transaction = table.begin();
        add(transaction, "a1");
        Transaction.Savepoint savepoint = transaction.savepoint();
        add(transaction, "a2");
        transaction.updateMetadata(transaction.snapshot().metadata().withDescription("changed"));
        transaction.rollbackTo(savepoint);
        assertThat(paths(transaction.snapshot())).isEqualTo(table.dataFiles()).containsExactly("a1");
        assertThat(transaction.snapshot().metadata().description()).isNull();
        transaction.rollback();
        assertThat(table.dataFiles()).isEmpty();
        assertThat(table.log().latest().version()).isZero();
    }

    @Test
    void changesThatTheFeedWouldMissAreRefused() {
        Transaction transaction =
                SampleTable.create(folder, "enableChangeDataFeed=true").begin();
        AddFile file = add(transaction, "a1");
        transaction.record(Operation.named("WRITE"));
        transaction.stage(List.of(file.remove(), new ChangeFile("changes", file.partitionValues(), 1)));
        assertFails(ErrorCode.INVALID_TRANSACTION_STATE, () -> transaction.record(Operation.named("DELETE")));
    }

    @Test
    void anAppendOnlyTableMayOnlyBeRearranged() {
        Transaction transaction =
                SampleTable.create(folder, "appendOnly=true").append("a1").begin();
        RemoveFile remove = file(transaction.snapshot(), "a1").remove();
        assertFails(ErrorCode.WRONG_OBJECT, () -> transaction.stage(remove));
        transaction.stage(List.of(
                remove.withoutDataChange(), SampleTable.write(transaction, "a2").withoutDataChange()));
        assertThat(paths(commit(transaction))).containsExactly("a2");
    }

    @Test
    void rowIdsStayUniqueThroughBackfillAndRaces() {
        SampleTable table =
                SampleTable.create(folder, "enableDeletionVectors=true").append("a1");
        table.alter(metadata -> metadata.withProperty("delta.enableRowTracking", "true"));
        Transaction slow = table.begin();
        add(slow, "a3");
        table.append("a2");
        commit(slow);
        table.change(transaction -> deleteRows(transaction, "a1", 0));
        assertThat(table.reload().files())
                .extracting(file -> file.path() + " " + file.baseRowId() + " " + file.defaultRowCommitVersion())
                .containsExactlyInAnyOrder("a1 0 2", "a2 10 3", "a3 20 4");
    }

    @Test
    void aCloneTakesNoRowIdsFromItsSource() {
        Snapshot source = SampleTable.create(folder.resolve("source"), "enableRowTracking=true")
                .append("a1", "a2")
                .reopen();
        Snapshot clone = SampleTable.create(folder.resolve("clone")).change(transaction -> {
            transaction.adoptDefinition(source);
            transaction.stage(file(source, "a2").withPaths("../source/a2", null));
        });
        assertThat(clone.files()).extracting(AddFile::baseRowId).containsExactly(0L);
        assertThat(clone.metadata().get(TableProperty.ROW_ID_COLUMN))
                .isPresent()
                .isNotEqualTo(source.metadata().get(TableProperty.ROW_ID_COLUMN));
    }

    @Test
    void racingAppendsAllLandOnce() throws Exception {
        SampleTable table = SampleTable.create(folder, "enableInCommitTimestamps=true");
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<SampleTable> append : threads.invokeAll(IntStream.range(0, 24)
                    .<Callable<SampleTable>>mapToObj(number -> () -> table.append("a" + number))
                    .toList())) {
                append.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(paths(table.reload())).hasSize(24).containsExactlyInAnyOrderElementsOf(table.dataFiles());
        assertThat(table.log().commits(0, 24))
                .extracting(Commit::timestamp)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource
    void aFaultAtAnyCallLeavesTheOldVersionOrTheNew(FaultyStorage.Fault fault) {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=1");
        FaultyStorage faults = new FaultyStorage();
        SampleTable faulty = SampleTable.at(folder, faults.wrap(Storage.local()));
        Set<String> endings = new HashSet<>();
        for (int call = 0; call == 0 || faults.hasFailed(); call++) {
            faults.heal();
            Transaction transaction = faulty.begin();
            List<String> before = paths(transaction.snapshot());
            String name = add(transaction, "a" + call).path();
            faults.failAt(call, fault);
            String ending = "committed";
            try {
                commit(transaction);
            } catch (DeltaException e) {
                ending = e.code().name();
            }
            endings.add(ending);
            List<String> after = paths(table.reload());
            assertThat(table.dataFiles()).containsAll(after);
            assertThat(after).containsAll(before);
            if (!ending.equals("COMMIT_OUTCOME_UNKNOWN")) {
                assertThat(after.contains(name)).as("call %d", call).isEqualTo(ending.equals("committed"));
            }
            if (fault != FaultyStorage.Fault.CUT_OFF) {
                assertThat(table.dataFiles()).hasSameSizeAs(after);
            }
        }
        assertThat(endings).contains("committed", "STORAGE").hasSize(fault == FaultyStorage.Fault.CUT_OFF ? 3 : 2);
    }

    @Test
    void aCommitThatLosesToItsOwnFirstTryHasWon() {
        SampleTable table = SampleTable.create(folder);
        SampleTable.at(folder, FaultyStorage.afterPut(Storage.local(), won -> false))
                .append("a");

        assertThat(table.reload().version()).isEqualTo(1);
        assertThat(table.dataFiles()).containsExactly("a");
    }

    @Test
    void filesStayWhileTheCommitMayStillLand() {
        SampleTable table = SampleTable.create(folder);
        List<Runnable> late = new ArrayList<>();
        Transaction transaction = Transaction.begin(table.log().latest(), new Committer() {
            @Override
            public void checkCanCommit(DeltaLog log) {}

            @Override
            public Optional<Location> commit(Snapshot previous, byte[] content) {
                late.add(() -> Committer.FILE_SYSTEM.commit(previous, content));
                throw ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception("There was no answer.");
            }
        });
        add(transaction, "a");
        SampleTable.assertFails(ErrorCode.COMMIT_OUTCOME_UNKNOWN, () -> commit(transaction));
        late.forEach(Runnable::run);

        assertThat(paths(table.reload())).containsExactly("a").isEqualTo(table.dataFiles());
    }
}
