package io.deltajdbc.log.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose definitions only other writers make. */
class ForeignSchemasTest {
    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void open() throws SQLException {
        lake = Lake.open(root);
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void doubleQuotesInARuleHoldNamesAsDeltaRsWritesThem() throws SQLException {
        lake.execute("""
                CREATE TABLE draft (id INT, Status STRING, Upper STRING GENERATED ALWAYS AS (upper("Status")))
                TBLPROPERTIES ('delta.columnMapping.mode' = 'name')""");
        lake.execute("ALTER TABLE draft ADD CONSTRAINT live CHECK (\"Status\" != 'void' OR id < 0)");
        lake.execute("INSERT INTO draft (id, Status) VALUES (1, 'paid'), (-1, 'void')");

        assertThat(lake.failure("INSERT INTO draft (id, Status) VALUES (2, 'void')")
                        .getSQLState())
                .isEqualTo("23514");
        assertThat(lake.column("SELECT Upper FROM draft ORDER BY id")).containsExactly("VOID", "PAID");
        assertThat((Throwable) lake.failure("ALTER TABLE draft RENAME COLUMN Status TO state"))
                .hasMessageContaining("depends on it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Status != \"Status\"", "kind != \"kind\"", "kind NOT IN (\"Status\", \"kind\", \"x\")"})
    void doubleQuotesInARuleHoldStringsAsSparkWritesThem(String rule) throws SQLException {
        lake.execute("CREATE TABLE t (kind STRING, Status STRING)");
        lake.execute("ALTER TABLE t ADD CONSTRAINT c CHECK (" + rule + ")");

        assertThat(lake.execute("INSERT INTO t VALUES ('same', 'same')")).isEqualTo(1);
        assertThat(lake.failure("INSERT INTO t VALUES ('kind', 'Status')").getSQLState())
                .isEqualTo("23514");
    }

    @Test
    void intervalColumnsAreReadAndWritten() throws SQLException, IOException {
        lake.execute(
                "CREATE TABLE draft (took BIGINT, terms ARRAY<INT>) TBLPROPERTIES ('delta.checkpointInterval' = 2, 'delta.enableChangeDataFeed' = true)");
        lake.execute("INSERT INTO draft VALUES (90000000, array(18)), (-1, NULL)");
        redefine("\\\"long", "\\\"interval day to second", "\\\"integer", "\\\"interval month");

        lake.execute("INSERT INTO t VALUES (INTERVAL 1 DAY, array(INTERVAL 1 YEAR))");
        lake.execute("UPDATE t SET took = took * 2 WHERE took = INTERVAL '90' SECOND");
        lake.execute("ALTER TABLE t ADD COLUMN note STRING");
        lake.execute("OPTIMIZE t");

        assertThat(
                        lake.column(
                                "SELECT concat(string(took), ' ', string(terms[0])) FROM t WHERE took > INTERVAL 1 SECOND ORDER BY took"))
                .containsExactly(
                        "INTERVAL '0 00:03:00' DAY TO SECOND INTERVAL '18' MONTH",
                        "INTERVAL '1 00:00:00' DAY TO SECOND INTERVAL '12' MONTH");
        assertThat(lake.value("SELECT count(took) FROM table_changes('t', 2)")).isEqualTo(3L);
    }

    @Test
    void theNameOfNullsFolderIsNullInALogToo() throws SQLException, IOException {
        lake.execute("CREATE TABLE draft PARTITIONED BY (p) AS SELECT 1 AS id, 77 AS p");
        redefine("\"p\":\"77\"", "\"p\":\"__HIVE_DEFAULT_PARTITION__\"");

        assertThat(lake.rows("SELECT * FROM t WHERE p IS NULL")).containsExactly("1 | NULL");
    }

    /** Makes the table {@code t} of {@code draft}, with pairs of texts exchanged in its first commit. */
    private void redefine(String... pairs) throws IOException {
        Path first = root.resolve("draft/_delta_log/00000000000000000000.json");
        String commit = Files.readString(first);
        for (int index = 0; index < pairs.length; index += 2) {
            assertThat(commit).contains(pairs[index]);
            commit = commit.replace(pairs[index], pairs[index + 1]);
        }
        Files.writeString(first, commit);
        Files.move(root.resolve("draft"), root.resolve("t"));
    }
}
