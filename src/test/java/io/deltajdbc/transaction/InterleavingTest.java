package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deltajdbc.testing.Interrupter;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** For each pair of operations, the connection {@code slow} does its work, {@code fast} commits, and then {@code slow} commits. */
class InterleavingTest {
    /** Each has its effect on a model of the table, from id to value. Those that read, read partition 1. */
    enum Step {
        INSERT("INSERT INTO t VALUES (10 + %d, 0, 1)"),
        UPDATE("UPDATE t SET v = v * 10 + %d WHERE p = 1 AND id < 3"),
        DELETE("DELETE FROM t WHERE p = 1 AND id = %d"),
        MERGE(
                "MERGE INTO t USING (VALUES (1), (5)) s(id) ON t.p = 1 AND t.id = s.id WHEN MATCHED THEN UPDATE SET v = v * 10 + %d WHEN NOT MATCHED THEN INSERT (id, v, p) VALUES (s.id, 0, 1)"),
        OVERWRITE("INSERT OVERWRITE t VALUES (%d, 7, 1)"),
        OTHER_PARTITION("UPDATE t SET v = v * 10 + %d WHERE p = 2"),
        OPTIMIZE("OPTIMIZE t"),
        ALTER("ALTER TABLE t SET TBLPROPERTIES ('turn' = '%d')"),
        VACUUM("VACUUM t");

        private final String sql;

        Step(String sql) {
            this.sql = sql;
        }

        String sql(int who) {
            return sql.replace("%d", Integer.toString(who));
        }

        Consumer<Map<Integer, Integer>> effect(int who) {
            return rows -> {
                switch (this) {
                    case INSERT -> rows.put(10 + who, 0);
                    case UPDATE -> rows.replaceAll((id, value) -> id < 3 ? value * 10 + who : value);
                    case DELETE -> rows.remove(who);
                    case MERGE ->
                        List.of(1, 5)
                                .forEach(id -> rows.compute(id, (key, value) -> value == null ? 0 : value * 10 + who));
                    case OVERWRITE -> {
                        rows.clear();
                        rows.put(who, 7);
                    }
                    case OTHER_PARTITION -> rows.computeIfPresent(4, (id, value) -> value * 10 + who);
                    default -> {}
                }
            };
        }
    }

    private static final int SLOW = 1;
    private static final int FAST = 2;

    @TempDir
    static Path original;

    @TempDir
    Path root;

    @BeforeAll
    static void fill() throws SQLException {
        try (Lake lake = Lake.open(original)) {
            lake.execute("CREATE TABLE t (id INT, v INT, p INT) PARTITIONED BY (p)");
            lake.execute("INSERT INTO t VALUES (1, 0, 1), (2, 0, 1), (4, 0, 2)");
            lake.execute("INSERT INTO t VALUES (3, 0, 1)");
        }
    }

    static Stream<Arguments> pairs() {
        return Arrays.stream(Step.values())
                .flatMap(slow -> Arrays.stream(Step.values()).map(fast -> Arguments.of(slow, fast)));
    }

    /** Under WriteSerializable, a blind append counts as having come after a statement that it overtook. */
    @ParameterizedTest
    @MethodSource("pairs")
    void anAutoCommitStatementThatIsOvertakenStillSucceeds(Step slowStep, Step fastStep)
            throws SQLException, IOException {
        Interrupter interrupter = new Interrupter();
        try (Lake fast = openCopy();
                Connection slow = interrupter.connect(root);
                Statement statement = slow.createStatement()) {
            interrupter.beforeNextCommit(() -> fast.execute(fastStep.sql(FAST)));
            statement.execute(slowStep.sql(SLOW));

            assertThat(interrupter.isWaiting()).isFalse();
            assertThat(rows(fast))
                    .isEqualTo(
                            fastStep == Step.INSERT
                                    ? model(slowStep.effect(SLOW).andThen(fastStep.effect(FAST)))
                                    : model(fastStep.effect(FAST).andThen(slowStep.effect(SLOW))));
        }
    }

    /** A CREATE TABLE beside it keeps the transaction from being replayed. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            INSERT,          ALTER
            UPDATE,          UPDATE DELETE MERGE OVERWRITE OPTIMIZE ALTER
            DELETE,          UPDATE DELETE MERGE OVERWRITE OPTIMIZE ALTER
            MERGE,           UPDATE DELETE MERGE OVERWRITE OPTIMIZE ALTER
            OVERWRITE,       UPDATE DELETE MERGE OVERWRITE OTHER_PARTITION OPTIMIZE ALTER
            OTHER_PARTITION, OVERWRITE OTHER_PARTITION ALTER
            """)
    void aTransactionThatCannotBeReplayedConflictsByDeltasRules(Step slowStep, String conflicting)
            throws SQLException, IOException {
        overtake(slowStep, "CREATE TABLE beside (n INT)", conflicting);
    }

    @ParameterizedTest
    @CsvSource({
        "INSERT, ''",
        "UPDATE, DELETE OVERWRITE",
        "DELETE, OVERWRITE",
        "MERGE, ''",
        "OVERWRITE, ''",
        "OTHER_PARTITION, OVERWRITE"
    })
    void aReplayedTransactionConflictsOnlyWhereItsCountChanges(Step slowStep, String conflicting)
            throws SQLException, IOException {
        overtake(slowStep, "SELECT 1", conflicting);
    }

    private void overtake(Step slowStep, String alsoRun, String conflicting) throws SQLException, IOException {
        for (Step fastStep : Step.values()) {
            root = root.resolve(fastStep.name());
            try (Lake fast = openCopy();
                    Lake slow = Lake.open(root)) {
                slow.execute("BEGIN");
                slow.execute(slowStep.sql(SLOW));
                slow.execute(alsoRun);
                fast.execute(fastStep.sql(FAST));

                if (List.of(conflicting.split(" ", -1)).contains(fastStep.name())) {
                    assertThat(slow.failure("COMMIT").getSQLState())
                            .as("after %s", fastStep)
                            .isEqualTo("40001");
                    assertThat(rows(slow)).isEqualTo(model(fastStep.effect(FAST)));
                } else {
                    slow.execute("COMMIT");
                    assertThat(rows(slow))
                            .as("after %s", fastStep)
                            .isEqualTo(
                                    fastStep == Step.INSERT
                                            ? model(slowStep.effect(SLOW).andThen(fastStep.effect(FAST)))
                                            : model(fastStep.effect(FAST).andThen(slowStep.effect(SLOW))));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"WriteSerializable, false, true", "WriteSerializable, true, false", "Serializable, false, false"})
    void serializableAlsoConflictsWithAppendsToWhatWasRead(
            String tableLevel, boolean asksForSerializable, boolean commits) throws SQLException, IOException {
        try (Lake fast = openCopy();
                Lake slow = Lake.open(root)) {
            fast.execute("ALTER TABLE t SET TBLPROPERTIES ('delta.isolationLevel' = '" + tableLevel + "')");
            if (asksForSerializable) {
                slow.connection().setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
            }
            slow.connection().setAutoCommit(false);
            slow.value("SELECT count(*) FROM t WHERE p = 1");
            slow.execute("INSERT INTO t VALUES (20, 0, 2)");
            fast.execute(Step.INSERT.sql(FAST));

            SQLException failure = catchThrowableOfType(SQLException.class, slow.connection()::commit);
            assertThat(failure == null ? "committed" : failure.getSQLState())
                    .isEqualTo(commits ? "committed" : "40001");
        }
    }

    @Test
    void aQueryBeforeTheFirstWriteCountsAsRead() throws SQLException, IOException {
        try (Lake fast = openCopy();
                Lake slow = Lake.open(root)) {
            slow.execute("BEGIN");
            Object seen = slow.value("SELECT v FROM t WHERE p = 2");
            fast.execute(Step.OTHER_PARTITION.sql(FAST));
            assertThat(slow.value("SELECT v FROM t WHERE p = 2")).isEqualTo(seen);
            slow.execute("INSERT INTO t VALUES (20, ?, 1)", seen);

            assertThat(slow.failure("COMMIT").getSQLState()).isEqualTo("40001");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CREATE TABLE n AS SELECT %d AS x                   | 42P07     | 2
            CREATE TABLE n LOCATION 'at%d' AS SELECT %d AS x   | 42P07     | 2
            CREATE TABLE IF NOT EXISTS n AS SELECT %d AS x     | committed | 2
            CREATE OR REPLACE TABLE n AS SELECT %d AS x        | committed | 1
            CREATE VIEW n AS SELECT %d AS x                    | 42P07     | 2
            """)
    void racingCreationsHaveOneWinner(String sql, String outcome, int winner) throws SQLException {
        Interrupter interrupter = new Interrupter();
        try (Lake fast = Lake.open(root);
                Connection slow = interrupter.connect(root);
                Statement statement = slow.createStatement()) {
            interrupter.beforeNextCommit(() -> fast.execute(sql.replace("%d", "2")));

            SQLException failure =
                    catchThrowableOfType(SQLException.class, () -> statement.execute(sql.replace("%d", "1")));
            assertThat(failure == null ? "committed" : failure.getSQLState()).isEqualTo(outcome);
            assertThat(fast.value("SELECT * FROM n")).isEqualTo(winner);
        }
    }

    @Test
    void aTableThatIsDroppedAndMadeAgainIsAnotherTable() throws SQLException, IOException {
        try (Lake fast = openCopy();
                Lake slow = Lake.open(root)) {
            slow.execute("BEGIN");
            slow.execute(Step.INSERT.sql(SLOW));
            fast.execute("DROP TABLE t");
            fast.execute("CREATE TABLE t AS SELECT 'new' AS word");
            fast.execute("INSERT INTO t VALUES ('b')");
            fast.execute("INSERT INTO t VALUES ('c')");

            assertThat(slow.failure("COMMIT").getSQLState()).isEqualTo("40001");
            assertThat(slow.column("SELECT * FROM t ORDER BY 1")).containsExactly("b", "c", "new");
        }
    }

    private Lake openCopy() throws IOException, SQLException {
        try (Stream<Path> files = Files.walk(original.resolve("t"))) {
            Files.createDirectories(root);
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve(original.relativize(file)));
            }
        }
        return Lake.open(root);
    }

    private static List<String> rows(Lake lake) throws SQLException {
        return lake.rows("SELECT id, v FROM t ORDER BY id");
    }

    private static List<String> model(Consumer<Map<Integer, Integer>> effects) {
        Map<Integer, Integer> rows = new TreeMap<>(Map.of(1, 0, 2, 0, 3, 0, 4, 0));
        effects.accept(rows);
        return rows.entrySet().stream()
                .map(row -> row.getKey() + " | " + row.getValue())
                .toList();
    }
}
