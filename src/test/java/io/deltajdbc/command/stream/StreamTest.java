package io.deltajdbc.command.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Interrupter;
import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamTest {
    private static final String COPY = " AS INSERT INTO sink SELECT id, p FROM STREAM(source)";

    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void open() throws SQLException {
        lake = Lake.open(root);
        lake.execute(
                "CREATE TABLE source (id INT, p INT) PARTITIONED BY (p) TBLPROPERTIES ('delta.enableChangeDataFeed' = true, 'delta.enableDeletionVectors' = true)");
        lake.execute("CREATE TABLE sink (id INT, p INT)");
        lake.execute("INSERT INTO source VALUES (1, 1), (2, 1), (3, 2)");
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void rowsFromBeforeAnEmptiedTableWasReplacedKeepTheirValues() throws SQLException {
        String mapped =
                "CREATE OR REPLACE TABLE source (id INT, p INT) TBLPROPERTIES ('delta.columnMapping.mode' = 'name')";
        lake.execute(mapped);
        lake.execute("CREATE STREAM s OPTIONS (ignoreDeletes = true, startingVersion = 'latest')" + COPY);
        lake.execute("INSERT INTO source VALUES (4, 1)");
        lake.execute("DELETE FROM source");
        lake.execute(mapped);
        lake.execute("INSERT INTO source VALUES (5, 1)");
        lake.execute("RUN STREAM s");
        assertThat(sink()).isEqualTo("4 5");
    }

    @Test
    void readsTheSnapshotAndThenEachNewRowOnce() throws SQLException {
        lake.execute("DELETE FROM source WHERE id = 2");
        lake.execute("CREATE STREAM s" + COPY);
        assertThat(lake.rows("RUN STREAM s")).containsExactly("'s' | 2 | 2 | 2");
        assertThat(lake.rows("RUN STREAM s")).containsExactly("'s' | NULL | 2 | 0");

        lake.execute("INSERT INTO source VALUES (4, 2)");
        lake.execute("OPTIMIZE source");
        lake.execute("ALTER TABLE source ADD COLUMN note STRING");
        lake.execute("INSERT INTO source VALUES (5, 2, 'x')");
        lake.execute("CREATE OR REPLACE STREAM s" + COPY + " WHERE note IS NULL");
        assertThat(lake.rows("RUN STREAM s")).containsExactly("'s' | 3 | 6 | 1");
        assertThat(sink()).isEqualTo("1 3 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ignoreDeletes = false    | DELETE FROM source WHERE p = 2         | 55000
            ignoreDeletes = true     | DELETE FROM source WHERE p = 2         | 1 2 3 9
            ignoreDeletes = true     | UPDATE source SET id = 7 WHERE id = 1  | 55000
            ignoreChanges = true     | UPDATE source SET id = 7 WHERE id = 1  | 1 2 2 3 7 9
            skipChangeCommits = true | UPDATE source SET id = 7 WHERE id = 1  | 1 2 3 9
            """)
    void optionsSayWhatBecomesOfChangedRows(String option, String change, String expected) throws SQLException {
        lake.execute("CREATE STREAM s OPTIONS (startingVersion = 0, " + option + ")" + COPY);
        lake.execute(change);
        lake.execute("INSERT INTO source VALUES (9, 1)");

        if (expected.equals("55000")) {
            assertThat(lake.failure("RUN STREAM s").getMessage())
                    .contains("version 2 of default.source", "ALTER STREAM");
            assertThat(sink()).isEmpty();
        } else {
            lake.execute("RUN STREAM s");
            assertThat(sink()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            startingVersion = 2              | 4 5
            startingVersion = 'latest'       | 5
            startingTimestamp = '2000-01-01' | 1 2 3 4 5
            startingTimestamp = '2999-01-01' | ""
            """)
    void startsWhereItIsTold(String option, String expected) throws SQLException {
        lake.execute("INSERT INTO source VALUES (4, 1)");
        lake.execute("CREATE STREAM s OPTIONS (" + option + ")" + COPY);
        lake.execute("INSERT INTO source VALUES (5, 1)");
        lake.execute("RUN STREAM s");
        lake.execute("RUN STREAM s");

        assertThat(sink()).isEqualTo(expected);
    }

    @Test
    void mirrorsATableThroughItsChangeFeed() throws SQLException {
        lake.execute("""
                CREATE STREAM s OPTIONS (readChangeFeed = true) AS MERGE INTO sink t
                USING (SELECT * FROM STREAM(source) WHERE _change_type <> 'update_preimage'
                       QUALIFY row_number() OVER (PARTITION BY id ORDER BY _commit_version DESC) = 1) c ON t.id = c.id
                WHEN MATCHED AND c._change_type = 'delete' THEN DELETE
                WHEN MATCHED THEN UPDATE SET p = c.p
                WHEN NOT MATCHED AND c._change_type <> 'delete' THEN INSERT (id, p) VALUES (c.id, c.p)""");
        lake.execute("RUN STREAM s");
        lake.execute("UPDATE source SET p = p + 10 WHERE id < 3");
        lake.execute("DELETE FROM source WHERE id = 2");
        lake.execute("INSERT INTO source VALUES (4, 4)");
        lake.execute("RUN STREAM s");

        assertThat(lake.rows("SELECT * FROM sink ORDER BY id")).containsExactly("1 | 11", "3 | 2", "4 | 4");
    }

    @Test
    void refusesWhatCannotBeComputedBatchByBatch() throws SQLException {
        for (String query : List.of(
                "SELECT max(id), p FROM STREAM(source) GROUP BY p",
                "SELECT DISTINCT * FROM STREAM(source)",
                "SELECT * FROM STREAM(source) LIMIT 1",
                "SELECT id, rank() OVER (ORDER BY id) FROM STREAM(source)",
                "WITH c AS (SELECT * FROM STREAM(source)) SELECT sum(id), 1 FROM c",
                "SELECT a.* FROM STREAM(source) a JOIN STREAM(source) b USING (id)",
                "SELECT k.* FROM sink k LEFT JOIN STREAM(source) a USING (id)",
                "SELECT * FROM STREAM(source) UNION ALL SELECT 1, 1",
                "SELECT * FROM sink WHERE id IN (SELECT id FROM STREAM(source))")) {
            assertThat(lake.failure("CREATE STREAM s AS INSERT INTO sink " + query)
                            .getMessage())
                    .as(query)
                    .contains("batch by batch");
        }
        assertThat(lake.failure("CREATE STREAM s AS INSERT OVERWRITE sink SELECT * FROM STREAM(source)")
                        .getSQLState())
                .isEqualTo("HYC00");
        assertThat(lake.failure("CREATE STREAM s AS INSERT INTO sink SELECT * FROM source")
                        .getMessage())
                .contains("exactly one table");
        assertThat(lake.failure("CREATE STREAM s AS INSERT INTO source SELECT * FROM STREAM(source)")
                        .getMessage())
                .contains("never catch up");
        assertThat(lake.failure("CREATE STREAM s AS INSERT INTO sink SELECT id, p, 1 FROM STREAM(source)")
                        .getSQLState())
                .isEqualTo("42802");
        assertThat(lake.failure("CREATE STREAM s OPTIONS (ignoreDelete = true)" + COPY)
                        .getMessage())
                .contains("Did you mean `ignoreDeletes`?");
        assertThat(lake.failure(
                                "CREATE STREAM s OPTIONS (readChangeFeed = true) AS INSERT INTO source SELECT id, p FROM STREAM(sink)")
                        .getMessage())
                .contains("delta.enableChangeDataFeed");
        assertThat(lake.failure("SELECT * FROM STREAM(source)").getMessage()).contains("only by CREATE STREAM");
        assertThat(lake.rows("SHOW STREAMS")).isEmpty();
    }

    @Test
    void joinsToStaticTablesEvenItsSink() throws SQLException {
        lake.execute("INSERT INTO sink VALUES (2, 0)");
        lake.execute(
                "CREATE STREAM s AS INSERT INTO sink SELECT id, (SELECT count(*) FROM sink) FROM STREAM(source) ANTI JOIN sink USING (id)");
        lake.execute("RUN STREAM s");

        assertThat(lake.rows("SELECT * FROM sink ORDER BY id")).containsExactly("1 | 1", "2 | 0", "3 | 1");
    }

    @Test
    void readsFilesFromBeforeAReplaceUnderTheirOwnDefinition() throws SQLException {
        lake.execute("CREATE STREAM s OPTIONS (startingVersion = 0, ignoreChanges = true)" + COPY);
        lake.execute("CREATE OR REPLACE TABLE source AS SELECT 8 AS id, 9 AS p");
        lake.execute("RUN STREAM s");

        assertThat(lake.rows("SELECT * FROM sink ORDER BY id")).containsExactly("1 | 1", "2 | 1", "3 | 2", "8 | 9");
    }

    @Test
    void stopsAtASourceThatWasMadeAnew() throws SQLException {
        lake.execute("CREATE STREAM s" + COPY);
        lake.execute("DROP TABLE source");
        assertThat((String) status("lastError")).contains("no table or view default.source");
        lake.execute("CREATE TABLE source (id INT, p INT)");

        assertThat(lake.failure("RUN STREAM s").getMessage()).contains("no longer the table");
    }

    @Test
    void racingRunsDeliverEachRowOnce() throws SQLException {
        lake.execute("CREATE STREAM s" + COPY);
        Interrupter interrupter = new Interrupter();
        try (Connection slow = interrupter.connect(root);
                Statement statement = slow.createStatement()) {
            interrupter.beforeNextCommit(
                    () -> lake.execute("RUN STREAM s") + lake.execute("INSERT INTO source VALUES (4, 1)"));
            statement.execute("RUN STREAM s");
        }

        assertThat(sink()).isEqualTo("1 2 3 4");
    }

    @Test
    @Timeout(120)
    void runsInTheBackgroundThroughAFailureUntilTheConnectionCloses() throws SQLException {
        lake.execute("CREATE STREAM s" + COPY);
        lake.execute("START STREAM s EVERY 10 MILLISECONDS");
        await("processedVersion = 1 AND state = 'RUNNING'");
        lake.execute("DELETE FROM source WHERE p = 2");
        lake.execute("INSERT INTO source VALUES (4, 1)");
        await("lastError LIKE '%ignoreDeletes%'");
        lake.execute("ALTER STREAM s SET OPTIONS (ignoreDeletes = true)");
        await("numOutputRows = 4 AND lastError IS NULL");
        lake.execute("STOP STREAM s");
        assertThat(status("state")).isEqualTo("STOPPED");
        assertThat(sink()).isEqualTo("1 2 3 4");

        lake.execute("START STREAM s");
        lake.close();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("delta-jdbc-stream-default.s"));
    }

    private void await(String condition) throws SQLException {
        while (!Boolean.TRUE.equals(status(condition))) {
            Thread.onSpinWait();
        }
    }

    private Object status(String expression) throws SQLException {
        return lake.value("SELECT " + expression + " FROM (SHOW STREAMS)");
    }

    private String sink() throws SQLException {
        return String.join(" ", lake.rows("SELECT id FROM sink ORDER BY id"));
    }
}
