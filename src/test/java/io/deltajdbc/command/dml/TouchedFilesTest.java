package io.deltajdbc.command.dml;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which files a change reads and replaces, and what it reports. The table has a file for each thousand ids. */
class TouchedFilesTest {
    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void open() throws SQLException {
        lake = Lake.open(root);
        lake.execute("CREATE TABLE t PARTITIONED BY (p) AS SELECT id, 0 AS v, id div 1000 AS p FROM range(4000)");
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void onlyFilesWithChangedRowsAreRewritten() throws SQLException {
        lake.execute("UPDATE t SET v = 1 WHERE id % 2500 = 1499");
        assertThat(metrics("numUpdatedRows", "numCopiedRows", "numRemovedFiles", "numAddedFiles"))
                .isEqualTo("2 1998 2 2");

        lake.execute("MERGE INTO t USING range(0, 4001, 1000) n ON t.id = n.id WHEN MATCHED AND n.id = 2000 THEN DELETE"
                + " WHEN NOT MATCHED THEN INSERT (id, p) VALUES (id, 2) WHEN NOT MATCHED BY SOURCE AND id = 2001 THEN"
                + " UPDATE SET v = 2");
        assertThat(metrics(
                        "numSourceRows",
                        "numTargetRowsMatchedDeleted",
                        "numTargetRowsNotMatchedBySourceUpdated",
                        "numTargetRowsInserted",
                        "numTargetRowsCopied",
                        "numTargetFilesRemoved"))
                .isEqualTo("5 1 1 1 998 1");
    }

    @Test
    void deletionVectorsCopyNothing() throws SQLException {
        lake.execute("ALTER TABLE t SET TBLPROPERTIES ('delta.enableDeletionVectors' = 'true')");
        lake.execute("DELETE FROM t WHERE id IN (5, 1005)");
        lake.execute("UPDATE t SET v = 1 WHERE id = 6 OR id BETWEEN 1000 AND 1999");

        assertThat(metrics(
                        "numUpdatedRows",
                        "numCopiedRows",
                        "numRemovedFiles",
                        "numDeletionVectorsAdded",
                        "numDeletionVectorsRemoved",
                        "numDeletionVectorsUpdated"))
                .isEqualTo("1000 0 1 1 2 1");
        assertThat(lake.rows("SELECT count(id), sum(v) FROM t")).containsExactly("3998 | 1000");
    }

    @Test
    void filesOutOfReachAreNotOpened() throws SQLException, IOException {
        spoil("p=1");
        String upsert = " n ON t.id = n.id WHEN MATCHED THEN UPDATE SET v = 1";

        assertThat(lake.execute("MERGE INTO t USING range(2000, 3500)" + upsert))
                .isEqualTo(1500);
        assertThat(lake.execute("MERGE INTO t USING range(0, 4000, 3000)" + upsert))
                .isEqualTo(2);
        assertThat(lake.execute("UPDATE t SET v = 2 WHERE id < 10")).isEqualTo(10);
        assertThat(lake.failure("MERGE INTO t USING range(900, 1200)" + upsert).getSQLState())
                .isEqualTo("58030");
        assertThat(lake.execute("DELETE FROM t WHERE p = 1")).isEqualTo(1000);
    }

    @Test
    void whatIsRandomIsDecidedOnce() throws SQLException {
        lake.execute("ALTER TABLE t SET TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true')");
        long merged = lake.execute("MERGE INTO t USING (SELECT id FROM range(8000) WHERE rand() < 0.5) n ON t.id = n.id"
                + " WHEN MATCHED THEN UPDATE SET v = 1 + rand() * 1000"
                + " WHEN NOT MATCHED THEN INSERT (id, v, p) VALUES (id, 1 + rand() * 1000, 0)");

        assertThat(metrics("numSourceRows")).isEqualTo(String.valueOf(merged));
        assertThat(lake.rows("SELECT count(*), sum(v) FROM t WHERE v > 0"))
                .isEqualTo(lake.rows("SELECT count(*), sum(v) FROM table_changes('t', 2) WHERE v > 0"));
    }

    @Test
    void aFailedChangeLeavesNoFile() throws SQLException, IOException {
        lake.execute("ALTER TABLE t ADD CONSTRAINT small CHECK (v < 3000)");
        List<Path> before = parquetFiles(root);

        assertThat(lake.failure("UPDATE t SET v = id").getSQLState()).isEqualTo("23514");
        assertThat(parquetFiles(root)).isEqualTo(before);
    }

    @Test
    void aClausesConditionIsTriedOnlyOnTheRowsOfItsKind() throws SQLException {
        assertThat(lake.execute("MERGE INTO t USING range(0, 10000, 5000) n ON t.id = n.id"
                        + " WHEN NOT MATCHED AND 10 / n.id > 0 THEN INSERT (id) VALUES (id)"
                        + " WHEN NOT MATCHED BY SOURCE AND 10 / t.id > 4 THEN DELETE"))
                .isEqualTo(3);
    }

    @Test
    void subqueriesSeeTheTableAsItWas() throws SQLException {
        assertThat(lake.execute("UPDATE t SET v = (SELECT max(id) FROM t x WHERE x.p = t.p) WHERE id IN"
                        + " (SELECT min(id) FROM t GROUP BY p)"))
                .isEqualTo(4);
        assertThat(lake.execute("WITH big AS (SELECT v FROM t WHERE v > 2000) DELETE FROM t WHERE EXISTS"
                        + " (SELECT 1 FROM big WHERE big.v = t.id)"))
                .isEqualTo(2);
        assertThat(lake.value("SELECT max(id) FROM t")).isEqualTo(3998L);
    }

    private String metrics(String... names) throws SQLException {
        List<String> values =
                Stream.of(names).map(name -> "operationMetrics['" + name + "']").toList();
        return (String) lake.value(
                "SELECT concat_ws(' ', " + String.join(", ", values) + ") FROM (DESCRIBE HISTORY t LIMIT 1)");
    }

    private void spoil(String partition) throws IOException {
        for (Path file : parquetFiles(root.resolve("t").resolve(partition))) {
            Files.writeString(file, "not Parquet");
        }
    }

    private static List<Path> parquetFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".parquet"))
                    .sorted()
                    .toList();
        }
    }
}
