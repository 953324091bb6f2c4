package io.deltajdbc.command.show;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainTest {
    private static final String MERGE = """
            MERGE INTO t USING (SELECT 1L AS id, 9 AS n) s ON t.id = s.id AND t.p > 0
            WHEN MATCHED AND s.n < 0 THEN DELETE
            WHEN MATCHED THEN UPDATE SET n = s.n
            WHEN NOT MATCHED THEN INSERT (id, n, p) VALUES (s.id, s.n, 7)""";

    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void createTable() throws SQLException {
        lake = Lake.open(root);
        lake.execute("CREATE TABLE t PARTITIONED BY (p) AS SELECT id, 0 AS n, int(id) AS p FROM range(3)");
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void mergeShowsItsClausesAndJoins() throws SQLException {
        assertThat(explain(MERGE).lines().map(String::strip))
                .containsSubsequence(
                        "Merge into default.t",
                        "Compute the source once",
                        "When matched",
                        "Delete WHEN (n < 0)",
                        "Set n = n",
                        "Scan default.t, version 0, 2 of 3 files",
                        "When not matched",
                        "Insert id, n, 7")
                .anyMatch(line -> line.startsWith("Join ANTI"));
        assertThat(lake.value("SELECT sum(n) FROM t")).isEqualTo(0L);
    }

    @Test
    void analyzeRunsAChangeAndCountsItsRowsAndFiles() throws SQLException {
        assertThat(explain("ANALYZE " + MERGE))
                .contains("Rows: 1\n", "Files read from default.t: 1\n", "Files added: 1, removed: 1\n")
                .containsPattern("Time: \\d+ ms");
        assertThat(lake.value("SELECT sum(n) FROM t")).isEqualTo(9L);
    }

    @Test
    void analyzeCountsTheRowsOfAQuery() throws SQLException {
        assertThat(explain("ANALYZE SELECT id FROM t WHERE p < 2"))
                .contains("Rows: 2\n", "Files read from default.t: 2\n");
    }

    @Test
    void analyzedChangeBelongsToTheOpenTransaction() throws SQLException {
        lake.execute("BEGIN");
        explain("ANALYZE DELETE FROM t");
        assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(0L);
        lake.execute("ROLLBACK");
        assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(3L);
    }

    @Test
    void explainedEvolutionLeavesTheSchemaAlone() throws SQLException {
        lake.execute("SET mergeSchema = true");
        assertThat(explain("INSERT INTO t BY NAME SELECT 5L AS id, 'x' AS extra"))
                .startsWith("Change the schema of default.t");
        assertThat(lake.failure("SELECT extra FROM t").getSQLState()).isEqualTo("42703");
    }

    @Test
    void otherStatementsAreNamedAndNotRun() throws SQLException {
        assertThat(explain("DROP TABLE t")).startsWith("Drop Table\nParsed by Spark SQL grammar");
        assertThat(explain("SELECT 1")).contains("Parsed by JSqlParser");
        assertThat(explain("OPTIMIZE t")).startsWith("Optimize default.t");
        assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(3L);
    }

    private String explain(String sql) throws SQLException {
        return (String) lake.value("EXPLAIN " + sql);
    }
}
