package io.deltajdbc.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Properties keep their meaning, and what cannot keep it is refused by name. */
class GuardsTest {
    @TempDir
    Path root;

    @BeforeEach
    void createTable() throws SQLException {
        try (Lake lake = Lake.embedded(root)) {
            lake.update("CREATE TABLE t AS SELECT 1 AS id");
            lake.update("INSERT INTO t VALUES (2)");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BEGIN                                                       | BEGIN
            CREATE STREAM s AS INSERT INTO t SELECT * FROM STREAM(t)    | stream
            SELECT id FROM t QUALIFY rank() OVER (ORDER BY id) = 1      | QUALIFY
            SELECT TOP 1 WITH TIES id FROM t ORDER BY id                | WITH TIES
            SELECT DISTINCT ON (id) id FROM t                           | DISTINCT ON
            SELECT id FROM t WHERE id > ALL (SELECT 1)                  | ANY, SOME or ALL
            SELECT id FROM t FOR UPDATE                                 | FOR UPDATE
            UPDATE t SET id = 3 FROM range(1) r                         | UPDATE ... FROM
            DELETE FROM t USING range(1) r                              | DELETE ... USING
            INSERT INTO t VALUES (3) ON CONFLICT DO NOTHING             | ON CONFLICT
            CREATE TABLE k (PRIMARY KEY (id)) AS SELECT * FROM t        | primary or unique key
            DELETE FROM t RETURNING id                                  | RETURNING
            SELECT * FROM t NATURAL JOIN (SELECT 1 AS ID)               | NATURAL JOIN
            SELECT default.t.id FROM default.t, range(1) t              | two sources named `t`
            OPTIMIZE t VORDER                                           | VORDER
            INSERT OVERWRITE t SELECT 1 AS other                        | overwriteSchema
            DELETE FROM t WHERE id IN (SELECT 1)                        | Subqueries
            """)
    void whatSparkCannotDoIsRefused(String sql, String name) throws SQLException {
        try (Lake lake = Lake.onCluster(root, "overwriteSchema=true")) {
            assertFails(lake, sql, "HYC00", name);
        }
    }

    @Test
    void rowsAreNotWrittenWhereAKeyWouldGoUnchecked() throws SQLException {
        try (Lake lake = Lake.onCluster(root)) {
            lake.update("ALTER TABLE t ADD PRIMARY KEY (id)");
            assertFails(lake, "INSERT INTO t VALUES (1)", "HYC00", "primary or unique key");
            assertFails(lake, "UPDATE t SET id = 1", "HYC00", "primary or unique key");
        }
    }

    @Test
    void aTransactionKeepsItsSnapshotButCannotWrite() throws SQLException {
        try (Lake lake = Lake.onCluster(root);
                Lake other = Lake.embedded(root)) {
            lake.connection().setAutoCommit(false);
            assertThat(lake.query("SELECT count(*) FROM t")).containsExactly("2");
            other.update("DELETE FROM t");
            assertThat(lake.query("SELECT count(*) FROM t")).containsExactly("2");
            assertFails(lake, "INSERT INTO t VALUES (3)", "HYC00", "inside a transaction");
            assertFails(lake, "TRUNCATE TABLE t", "HYC00", "inside a transaction");
        }
    }

    @Test
    void aReadOnlyConnectionWritesNothing() throws SQLException {
        try (Lake readOnly = Lake.onCluster(root, "readOnly=true");
                Lake past = Lake.onCluster(root, "versionAsOf=0")) {
            for (String sql : new String[] {"DELETE FROM t", "OPTIMIZE t", "CREATE TABLE u AS SELECT 1 AS x"}) {
                assertFails(readOnly, sql, "25006", "read");
                assertFails(past, sql, "25006", "versionAsOf");
            }
            assertThat(past.query("SELECT id FROM t")).containsExactly("1");
        }
    }

    @Test
    void noPathLeadsOutOfTheRoot(@TempDir Path inner) throws SQLException {
        String outside = "delta.`" + root.resolve("t") + "`";
        try (Lake free = Lake.embedded(inner);
                Lake confined = Lake.onCluster(inner, "restrictToRoot=true")) {
            free.update("CREATE TABLE clone SHALLOW CLONE " + outside);
            for (String sql : new String[] {
                "SELECT * FROM " + outside,
                "SELECT * FROM clone",
                "DELETE FROM clone",
                "OPTIMIZE clone",
                "CREATE TABLE u LOCATION '" + root.resolve("u") + "' AS SELECT 1 AS x"
            }) {
                assertFails(confined, sql, "42501", "restrictToRoot");
            }
        }
    }

    @Test
    void aNumberedWriteLandsOnceWithItsNote() throws SQLException {
        try (Lake lake = Lake.onCluster(root, "txnAppId=loader", "txnVersion=4", "userMetadata=nightly");
                Lake embedded = Lake.embedded(root)) {
            assertThat(lake.update("INSERT INTO t VALUES (3)")).isOne();
            assertThat(lake.update("INSERT INTO t VALUES (3)")).isZero();
            for (String key : new String[] {"txnAppId", "txnVersion", "userMetadata"}) {
                lake.update("SET " + key + " = ''");
            }
            assertThat(lake.update("INSERT INTO t VALUES (4)")).isOne();
            assertThat(embedded.query("SELECT userMetadata FROM (DESCRIBE HISTORY t LIMIT 2) ORDER BY version"))
                    .containsExactly("nightly", "null");
        }
    }

    private static void assertFails(Lake lake, String sql, String state, String words) {
        assertThatThrownBy(() -> lake.connection().createStatement().execute(sql), "%s", sql)
                .hasMessageContaining(words)
                .hasFieldOrPropertyWithValue("SQLState", state);
    }
}
