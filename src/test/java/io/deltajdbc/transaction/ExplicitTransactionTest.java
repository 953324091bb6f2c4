package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplicitTransactionTest {
    @TempDir
    Path root;

    private Lake writer;
    private Lake reader;

    @BeforeEach
    void open() throws SQLException {
        writer = Lake.open(root);
        reader = Lake.open(root);
        reader.execute(
                "CREATE TABLE t (id INT NOT NULL, v STRING) TBLPROPERTIES ('delta.enableChangeDataFeed' = true, 'delta.enableDeletionVectors' = true)");
        reader.execute("INSERT INTO t VALUES (1, 'a'), (2, 'b')");
        writer.connection().setAutoCommit(false);
    }

    @AfterEach
    void close() throws SQLException {
        writer.close();
        reader.close();
    }

    @Test
    void statementsSeeTheirWritesAndBecomeOneVersion() throws SQLException {
        writer.execute("INSERT INTO t VALUES (3, 'c'), (4, 'd')");
        writer.execute("DELETE FROM t WHERE id IN (2, 4)");
        assertThat(writer.failure("INSERT INTO t VALUES (5, 'e'), (NULL, 'f')").getSQLState())
                .isEqualTo("23502");

        assertThat(ids(writer)).containsExactly(1, 3);
        assertThat(ids(reader)).containsExactly(1, 2);
        writer.connection().commit();
        assertThat(ids(reader)).containsExactly(1, 3);
        assertThat(reader.rows("SELECT id, _change_type, _commit_version FROM table_changes('t', 2) ORDER BY id"))
                .containsExactly("2 | 'delete' | 2", "3 | 'insert' | 2");
    }

    @Test
    void rollbackAndCloseLeaveNoFiles() throws SQLException, IOException {
        List<Path> before = files();
        writer.execute("UPDATE t SET v = 'x' WHERE id = 1");
        assertThat(files()).hasSizeGreaterThan(before.size());
        writer.connection().rollback();
        assertThat(files()).isEqualTo(before);

        writer.execute("INSERT INTO t VALUES (3, 'c')");
        writer.close();
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void savepointsNest() throws SQLException, IOException {
        Savepoint start = writer.connection().setSavepoint();
        writer.execute("INSERT INTO t VALUES (3, 'c')");
        List<Path> afterFirst = files();
        writer.execute("SAVEPOINT one");
        writer.execute("DELETE FROM t WHERE id < 3");
        writer.execute("SAVEPOINT two");
        writer.execute("ROLLBACK TO SAVEPOINT ONE");

        assertThat(ids(writer)).containsExactly(1, 2, 3);
        assertThat(files()).isEqualTo(afterFirst);
        assertThat(writer.failure("ROLLBACK TO two").getSQLState()).isEqualTo("3B001");
        writer.connection().rollback(start);
        writer.connection().commit();
        assertThat(reader.value("SELECT max(version) FROM (DESCRIBE HISTORY t)"))
                .isEqualTo(1L);
        assertThatThrownBy(() -> writer.connection().rollback(start)).hasMessageContaining("no longer valid");
    }

    @Test
    void beginSuspendsAutoCommitUntilTheTransactionEnds() throws SQLException {
        assertThat(reader.failure("COMMIT").getSQLState()).isEqualTo("25000");
        reader.execute("BEGIN");
        assertThat(reader.failure("BEGIN").getSQLState()).isEqualTo("25000");
        reader.execute("DELETE FROM t");
        reader.execute("ROLLBACK");
        reader.execute("INSERT INTO t VALUES (3, 'c')");

        assertThat(ids(writer)).containsExactly(1, 2, 3);
    }

    @Test
    void aSecondTableCanBeRefusedAndAConflictInAnyTableCommitsNothing() throws SQLException {
        reader.execute("CREATE TABLE u AS SELECT 1 AS id");
        reader.execute("CREATE TABLE w AS SELECT 1 AS id");
        writer.execute("INSERT INTO u VALUES (2)");
        writer.execute("SET multiTableTransactions = refuse");
        assertThat(writer.failure("DELETE FROM t").getSQLState()).isEqualTo("25000");

        writer.execute("SET multiTableTransactions = sequential");
        writer.execute("DELETE FROM t");
        writer.execute("INSERT INTO w VALUES (2)");
        reader.execute("DELETE FROM t WHERE id = 1");

        assertThat(writer.failure("COMMIT").getSQLState()).isEqualTo("40001");
        assertThat(reader.rows("SELECT (SELECT count(*) FROM u), (SELECT count(*) FROM t), (SELECT count(*) FROM w)"))
                .containsExactly("1 | 1 | 1");
    }

    @Test
    void definitionsCommitByThemselvesAndKeepOffChangedTables() throws SQLException {
        assertThat(ids(writer)).hasSize(2);
        writer.execute("ALTER TABLE t ADD COLUMN extra INT");
        writer.execute("INSERT INTO t VALUES (3, 'c', 0)");
        writer.execute("CREATE TABLE u (x INT)");
        for (String sql : List.of(
                "ALTER TABLE t ADD COLUMN more INT",
                "DROP TABLE t",
                "ALTER TABLE t RENAME TO w",
                "CREATE TABLE w AS SELECT * FROM t",
                "OPTIMIZE t",
                "VACUUM t")) {
            assertThat(writer.failure(sql).getSQLState()).as(sql).isEqualTo("25000");
        }
        writer.connection().rollback();

        assertThat(reader.rows("SELECT count(*), count(extra), (SELECT count(*) FROM u) FROM t"))
                .containsExactly("2 | 0 | 0");
    }

    @Test
    void aReplayedWriteDoesNothing() throws SQLException {
        writer.execute("SET txnAppId = feeder");
        assertThat(writer.failure("DELETE FROM t").getMessage()).contains("only together");
        for (int version : List.of(5, 5, 4, 6)) {
            writer.execute("SET txnVersion = " + version);
            writer.execute("INSERT INTO t VALUES (?, 'first')", version);
            writer.execute("INSERT INTO t VALUES (?, 'second')", version);
            writer.connection().commit();
        }

        assertThat(ids(reader)).containsExactly(1, 2, 5, 5, 6, 6);
        assertThat(reader.value("SELECT version FROM (SHOW TRANSACTIONS t) WHERE appId = 'feeder'"))
                .isEqualTo(6L);
    }

    @Test
    void aBatchOfMixedTypesIsStillOneFile() throws SQLException {
        reader.execute("CREATE TABLE mixed (n DOUBLE, day DATE, word STRING)");
        try (PreparedStatement insert = reader.connection().prepareStatement("INSERT INTO mixed VALUES (?, ?, ?)")) {
            for (List<?> row : List.of(
                    List.of(1, "2025-01-01", 7), List.of(2.5, LocalDate.of(2025, 1, 2), new BigDecimal("7.50")))) {
                for (int index = 0; index < row.size(); index++) {
                    insert.setObject(index + 1, row.get(index));
                }
                insert.addBatch();
            }
            assertThat(insert.executeBatch()).containsExactly(1, 1);
        }

        assertThat(reader.rows("SELECT * FROM mixed ORDER BY n"))
                .containsExactly("1 | 2025-01-01 | '7'", "2.5 | 2025-01-02 | '7.50'");
        assertThat(reader.value("SELECT numFiles FROM (DESCRIBE DETAIL mixed)")).isEqualTo(1L);
    }

    private static List<Object> ids(Lake lake) throws SQLException {
        return lake.column("SELECT id FROM t ORDER BY id");
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
