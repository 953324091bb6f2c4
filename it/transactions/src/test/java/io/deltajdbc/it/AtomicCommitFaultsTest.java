package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitCoordinator;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.transaction.atomic.Recovery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Breaks each storage call of a commit to three tables, and of its recovery. The tables' sums are all 0 before the
 * transaction and all 1 after it, and a rival adds 10 to each.
 */
class AtomicCommitFaultsTest {
    private static final String SUMS = "SELECT (SELECT sum(n) FROM a), (SELECT sum(n) FROM b), (SELECT sum(n) FROM c)";
    private static final String BEFORE = "0 | 0 | 0";
    private static final String AFTER = "1 | 1 | 1";

    enum Fault {
        REFUSED,
        REPLY_LOST,
        /** The call does its work, and is the last of its process. */
        KILLED,
        /** A put reports that its outcome is unknown, and lands just before the next put. */
        LANDS_SOON,
        /** The same, but it lands once its connection has given its answer. */
        LANDS_LATE
    }

    /** Makes one call fail, counted from when it is armed. */
    private static final class Injector implements WatchedStorage.Watcher {
        final Fault fault;
        final int target;
        boolean armed;
        int calls;
        Supplier<Object> delayed = () -> false;

        Injector(Fault fault, int target) {
            this.fault = fault;
            this.target = target;
        }

        boolean struck() {
            return calls > target;
        }

        @Override
        public synchronized Object around(String method, Supplier<Object> call) {
            boolean isPut = method.equals("putIfAbsent");
            boolean delays = fault == Fault.LANDS_SOON || fault == Fault.LANDS_LATE;
            if (fault == Fault.KILLED && struck()) {
                throw ErrorCode.STORAGE.exception("The process is dead.");
            }
            if (isPut && fault == Fault.LANDS_SOON) {
                land();
            }
            if (!armed || (delays && !isPut) || calls++ != target) {
                return call.get();
            }
            if (delays) {
                delayed = call;
                throw ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception("The put may still arrive.");
            }
            if (fault != Fault.REFUSED && !method.equals("open")) {
                var unused = call.get();
            }
            throw ErrorCode.STORAGE.exception("Cannot %s.", method);
        }

        void land() {
            var unused = delayed.get();
            delayed = () -> false;
        }
    }

    @TempDir
    static Path original;

    @TempDir
    Path root;

    @BeforeAll
    static void createTables() throws SQLException {
        try (Lake lake = Lake.open(original)) {
            for (String table : List.of("a", "b", "c")) {
                lake.execute("CREATE TABLE " + table + " AS SELECT 0 AS n");
            }
        }
    }

    @Test
    void aCommitIsAllThereOrAllAbsentWhereverItFails() throws Exception {
        Map<Path, String> outcomes = new LinkedHashMap<>();
        for (Fault fault : Fault.values()) {
            for (int call = 0; ; call++) {
                Path lake = copy(original, fault + "-" + call);
                Injector injector = new Injector(fault, call);
                String state = commit(lake, injector);
                if (!injector.struck()) {
                    break;
                }
                injector.land();
                String seen = sums(lake);
                assertThat(seen).as("%s after %s", lake, state).isIn(possibleAfter(state));
                outcomes.put(lake, seen);
            }
        }
        assertThat(outcomes.values()).contains(BEFORE, AFTER);
        // By now most claims are old, so the rivals seldom wait.
        for (Map.Entry<Path, String> outcome : outcomes.entrySet()) {
            assertRivalSettles(outcome.getKey(), outcome.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource({"2, " + BEFORE, "3, " + AFTER})
    void aRecoveryCanFailAnywhereToo(int putsBeforeDeath, String expected) throws Exception {
        Path crashed = copy(original, "crashed");
        AtomicInteger puts = new AtomicInteger();
        try (Connection dying = WatchedStorage.connect(crashed, (method, call) -> {
            if (puts.get() == putsBeforeDeath) {
                throw ErrorCode.STORAGE.exception("The process is dead.");
            }
            Object result = call.get();
            puts.addAndGet(method.equals("putIfAbsent") ? 1 : 0);
            return result;
        })) {
            stage(dying);
            stateOf(dying::commit);
        }
        Thread.sleep(
                expected.equals(BEFORE) ? Recovery.patience(Location.of(root)).toMillis() : 0);

        for (Fault fault : List.of(Fault.REFUSED, Fault.KILLED, Fault.LANDS_LATE)) {
            for (int call = 0; ; call++) {
                Path lake = copy(crashed, fault + "-" + call);
                Injector injector = new Injector(fault, call);
                try (Connection next = WatchedStorage.connect(lake, injector);
                        Statement statement = next.createStatement()) {
                    injector.armed = true;
                    stateOf(() -> statement.execute("DESCRIBE DETAIL a"));
                }
                if (!injector.struck()) {
                    assertThat(claimed(lake)).doesNotContain("a");
                    break;
                }
                injector.land();
                assertThat(sums(lake)).as("%s", lake).isEqualTo(expected);
                assertReaderSettles(lake, expected);
            }
        }
    }

    @Test
    void aReaderAtEachStepSeesNoPart() throws Exception {
        Path lake = copy(original, "watched");
        List<String> seen = new ArrayList<>();
        AtomicBoolean committing = new AtomicBoolean();
        try (Connection writer = WatchedStorage.connect(lake, (method, call) -> {
            if (committing.get()) {
                seen.add(sums(lake));
            }
            return call.get();
        })) {
            stage(writer);
            committing.set(true);
            writer.commit();
        }
        assertThat(seen).containsOnly(BEFORE, AFTER).isSorted();
    }

    /** The rival tires of waiting at the second and third put, and aborts the writer, which then replays. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3})
    void aRivalAtAStepLosesNothingAndCostsNothing(int put) throws Exception {
        Path lake = copy(original, "raced");
        AtomicInteger puts = new AtomicInteger();
        try (Connection writer = WatchedStorage.connect(lake, (method, call) -> {
            if (method.equals("putIfAbsent") && puts.getAndIncrement() == put) {
                addTen(lake);
            }
            return call.get();
        })) {
            stage(writer);
            writer.commit();
        }
        assertThat(sums(lake)).isEqualTo("11 | 11 | 11");
    }

    @Test
    void anotherEnginesConflictingChangeIsReportedAndNotRetried() throws Exception {
        Path lake = copy(original, "foreign");
        AtomicInteger puts = new AtomicInteger();
        try (Connection writer = WatchedStorage.connect(lake, (method, call) -> {
            if (method.equals("putIfAbsent") && puts.getAndIncrement() == 2) {
                // A commit that knows nothing of claims, as another engine's does.
                Transaction foreign = Transaction.begin(latest(lake.resolve("a")));
                foreign.stage(
                        foreign.snapshot().files().stream().map(AddFile::remove).toList());
                foreign.commit(Author.UNKNOWN, CommitCoordinator.NONE).orThrow();
            }
            return call.get();
        })) {
            stage(writer);
            SQLException failure = catchThrowableOfType(SQLException.class, writer::commit);

            assertThat(failure.getSQLState()).isEqualTo("40003");
            assertThat(failure.getMessage()).contains("Committed: default.b, default.c. Not committed: default.a.");
        }
        assertThat(sums(lake)).isEqualTo("null | 1 | 1");
        assertThat(claimed(lake)).isEmpty();
    }

    private static List<String> possibleAfter(String state) {
        return switch (state) {
            case "committed" -> List.of(AFTER);
            case "40003" -> List.of(BEFORE, AFTER);
            default -> List.of(BEFORE);
        };
    }

    private static void assertRivalSettles(Path lake, String seen) throws SQLException {
        addTen(lake);
        assertThat(sums(lake)).as("%s", lake).isEqualTo(seen.equals(BEFORE) ? "10 | 10 | 10" : "11 | 11 | 11");
        assertThat(claimed(lake)).as("%s", lake).isEmpty();
    }

    private static void assertReaderSettles(Path lake, String expected) throws SQLException {
        try (Lake reader = Lake.open(lake)) {
            assertThat(reader.row(SUMS)).as("%s", lake).isEqualTo(expected);
        }
        assertThat(claimed(lake)).as("%s", lake).isEmpty();
    }

    private static List<String> claimed(Path lake) {
        return Stream.of("a", "b", "c")
                .filter(table -> latest(lake.resolve(table))
                                .transactionVersion("delta-jdbc:claim")
                                .orElse(0)
                        > 0)
                .toList();
    }

    private static Snapshot latest(Path table) {
        return new DeltaLog(Storage.local(), Location.of(table)).latest();
    }

    private static String commit(Path lake, Injector injector) throws SQLException {
        try (Connection writer = WatchedStorage.connect(lake, injector)) {
            stage(writer);
            injector.armed = true;
            return stateOf(writer::commit);
        }
    }

    private static void stage(Connection writer) throws SQLException {
        writer.setAutoCommit(false);
        try (Statement statement = writer.createStatement()) {
            statement.execute("UPDATE a SET n = n + 1");
            statement.execute("INSERT INTO b VALUES (1)");
            statement.execute("INSERT INTO c VALUES (1)");
        }
    }

    private static void addTen(Path lake) throws SQLException {
        try (Lake rival = Lake.open(lake)) {
            rival.execute("BEGIN");
            rival.execute("UPDATE a SET n = n + 10");
            rival.execute("INSERT INTO b VALUES (10)");
            rival.execute("INSERT INTO c VALUES (10)");
            rival.execute("COMMIT");
        }
    }

    private static String sums(Path lake) throws SQLException {
        try (Lake reader = Lake.readOnly(lake)) {
            return reader.row(SUMS);
        }
    }

    private interface Call {
        void run() throws SQLException;
    }

    private static String stateOf(Call call) {
        try {
            call.run();
            return "committed";
        } catch (SQLException failure) {
            return failure.getSQLState();
        }
    }

    private Path copy(Path lake, String name) throws IOException {
        Path target = root.resolve(name);
        try (Stream<Path> files = Files.walk(lake)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(lake.relativize(file).toString()));
            }
        }
        return target;
    }
}
