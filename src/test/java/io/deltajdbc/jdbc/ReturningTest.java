package io.deltajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Cells;
import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReturningTest {
    private static final String CREATE = "CREATE TABLE t (id BIGINT GENERATED ALWAYS AS IDENTITY, n INT NOT NULL)";

    @TempDir
    Path root;

    @Test
    void aPreparedStatementIsDescribedWithoutBeingRun() throws SQLException {
        try (Lake lake = withTable();
                PreparedStatement insert = lake.connection()
                        .prepareStatement("INSERT INTO t (n) VALUES (?) RETURNING id, n AS m, n + ?")) {
            ResultSetMetaData columns = insert.getMetaData();
            assertThat(columns.getColumnCount()).isEqualTo(3);
            assertThat(columns.getTableName(1)).isEqualTo("t");
            assertThat(columns.isAutoIncrement(1)).isTrue();
            assertThat(columns.getColumnLabel(2)).isEqualTo("m");
            assertThat(columns.isNullable(2)).isEqualTo(ResultSetMetaData.columnNoNulls);
            assertThat(insert.getParameterMetaData().getParameterType(1)).isEqualTo(Types.INTEGER);
            assertThat(lake.rows("TABLE t")).isEmpty();
            assertThat(lake.rows("INSERT INTO t (n) VALUES (?) RETURNING id, n + ?", 5, 2))
                    .containsExactly("1 | 7");
        }
    }

    @Test
    void updatesAndBatchesGiveCountsAndKeys() throws SQLException {
        try (Lake lake = withTable();
                Statement statement = lake.connection().createStatement();
                PreparedStatement update =
                        lake.connection().prepareStatement("UPDATE t SET n = 0 WHERE n > ? RETURNING n + ?")) {
            assertThat(statement.executeUpdate(
                            "INSERT INTO t (n) VALUES (1), (2), (3) RETURNING n", Statement.RETURN_GENERATED_KEYS))
                    .isEqualTo(3);
            assertThat(Cells.rows(statement.getGeneratedKeys(), List.of(1))).containsExactly("1", "2", "3");
            for (int bound : List.of(2, 0)) {
                update.setInt(1, bound);
                update.setInt(2, 0);
                update.addBatch();
            }
            assertThat(update.executeBatch()).containsExactly(1, 2);
            statement.addBatch("DELETE FROM t WHERE id = 1 RETURNING *");
            statement.addBatch("DELETE FROM t RETURNING *");
            assertThat(statement.executeBatch()).containsExactly(1, 2);
            assertThat(lake.rows("DESCRIBE HISTORY t")).hasSize(4);
        }
    }

    @Test
    void theReturnedRowsOfAnUpdateAreItsGeneratedKeys() throws SQLException {
        try (Lake lake = withTable();
                PreparedStatement insert =
                        lake.connection().prepareStatement("INSERT INTO t (n) VALUES (?), (9) RETURNING n, id")) {
            insert.setInt(1, 7);
            assertThat(insert.executeUpdate()).isEqualTo(2);
            assertThat(Cells.rows(insert.getGeneratedKeys(), List.of(1, 2))).containsExactly("7 | 1", "9 | 2");

            insert.executeUpdate();
            ResultSet unread = insert.getGeneratedKeys();
            insert.executeUpdate();
            assertThat(unread.isClosed()).isTrue();
        }
    }

    @Test
    void everyRowIsChangedHoweverFewAreRead() throws SQLException {
        try (Lake lake = withTable();
                Statement statement = lake.connection().createStatement()) {
            statement
                    .executeQuery("INSERT INTO t (n) SELECT id FROM range(5000) RETURNING id")
                    .close();
            statement.setMaxRows(2);
            assertThat(Cells.rows(statement.executeQuery("UPDATE t SET n = -1 RETURNING n"), List.of(1)))
                    .containsExactly("-1", "-1");
            assertThat(lake.value("SELECT sum(n) FROM t")).isEqualTo(-5000L);
        }
    }

    @Test
    void theRowsOutliveARollback() throws SQLException {
        try (Lake lake = withTable();
                Statement statement = lake.connection().createStatement()) {
            lake.connection().setAutoCommit(false);
            ResultSet rows = statement.executeQuery("INSERT INTO t (n) SELECT id FROM range(5000) RETURNING id");
            lake.connection().rollback();
            assertThat(Cells.rows(rows, List.of(1))).hasSize(5000);
            assertThat(lake.rows("TABLE t")).isEmpty();
        }
    }

    @Test
    void aWriteThatIsSkippedReturnsNoRows() throws SQLException {
        try (Lake lake = withTable()) {
            for (int expected : List.of(1, 0)) {
                lake.execute("SET txnAppId = app");
                lake.execute("SET txnVersion = 1");
                assertThat(lake.rows("INSERT INTO t (n) VALUES (?) RETURNING id", 1))
                        .hasSize(expected);
            }
        }
    }

    @Test
    void explainShowsTheListAndOnlyAnalyzeRuns() throws SQLException {
        try (Lake lake = withTable()) {
            assertThat(lake.rows("EXPLAIN INSERT INTO t (n) VALUES (1) RETURNING id")
                            .toString())
                    .contains("Return id");
            assertThat(lake.rows("EXPLAIN ANALYZE INSERT INTO t (n) VALUES (2) RETURNING id")
                            .toString())
                    .contains("Return id");
            assertThat(lake.column("SELECT n FROM t")).containsExactly(2);
        }
    }

    @Test
    void racingWritersEachGetTheValueThatTheyCommitted() throws Exception {
        try (Lake lake = withTable()) {
            lake.execute("INSERT INTO t (n) VALUES (0)");
        }
        Callable<List<Object>> count = () -> {
            List<Object> seen = new ArrayList<>();
            try (Lake lake = Lake.open(root)) {
                for (int step = 0; step < 4; step++) {
                    seen.add(lake.value("UPDATE t SET n = n + 1 RETURNING n"));
                }
            }
            return seen;
        };
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try {
            List<Object> all = new ArrayList<>();
            for (Future<List<Object>> each : threads.invokeAll(List.of(count, count, count))) {
                all.addAll(each.get());
            }
            assertThat(all)
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.rangeClosed(1, 12).boxed().toList());
        } finally {
            threads.shutdown();
        }
    }

    /** H2 writes UPDATE ... FROM as a MERGE, DELETE ... USING with EXISTS, and RETURNING as a query around the change. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void generatedChangesReturnWhatH2Does(boolean deletionVectors) throws SQLException {
        Random random = new Random(deletionVectors ? 1 : 2);
        try (Lake lake = Lake.open(root);
                Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
                Statement h2 = connection.createStatement()) {
            lake.execute("CREATE TABLE t (a INT, b INT) TBLPROPERTIES ('delta.enableDeletionVectors' = '"
                    + deletionVectors + "')");
            h2.execute("CREATE TABLE t (a INT, b INT)");
            for (int step = 0; step < 20; step++) {
                int key = random.nextInt(6);
                String source = "(VALUES (%d, %d), (%d, NULL)) s(k, v)".formatted(key, random.nextInt(9), key + 1);
                String insert = "INSERT INTO t VALUES (%d, 1), (%d, 2), (NULL, 3)".formatted(key, random.nextInt(6));
                String swap =
                        "UPDATE t SET (a, b) = (SELECT max(b), count(*) FROM t u WHERE u.a = t.a) WHERE a > " + key;
                List<String> both = switch (step < 3 ? 0 : random.nextInt(4)) {
                    case 0 -> List.of(insert, "FINAL TABLE (" + insert);
                    case 1 -> List.of(swap, "FINAL TABLE (" + swap);
                    case 2 ->
                        List.of(
                                "UPDATE t SET b = b + v FROM " + source + " WHERE a = k",
                                "FINAL TABLE (MERGE INTO t USING " + source
                                        + " ON a = k WHEN MATCHED THEN UPDATE SET b = b + v");
                    default ->
                        List.of(
                                "DELETE FROM t USING " + source + " WHERE a >= k AND b < 3",
                                "OLD TABLE (DELETE FROM t WHERE EXISTS (SELECT 1 FROM " + source
                                        + " WHERE a >= k AND b < 3)");
                };
                assertThat(lake.rows(both.get(0) + " RETURNING a, b"))
                        .as(both.get(0))
                        .containsExactlyInAnyOrderElementsOf(
                                Cells.rows(h2.executeQuery("SELECT * FROM " + both.get(1) + ")"), List.of(1, 2)));
            }
            assertThat(lake.rows("TABLE t"))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(Cells.rows(h2.executeQuery("TABLE t"), List.of(1, 2)));
        }
    }

    private Lake withTable() throws SQLException {
        Lake lake = Lake.open(root);
        lake.execute(CREATE);
        return lake;
    }
}
