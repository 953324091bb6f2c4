package io.deltajdbc.plan.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only our own statistics prove anything about a file's rows. */
class ForeignStatisticsTest {
    @TempDir
    Path folder;

    @Test
    void boundsThatAreTooNarrowNeitherDeleteAFileNorGiveAnAnswer() throws SQLException, IOException {
        create(
                "",
                statistics -> FalseStatistics.section(statistics, "maxValues").put("id", 2));

        try (Lake lake = Lake.open(folder)) {
            assertThat(lake.value("SELECT max(id) FROM t")).isEqualTo(3L);
            assertThat(lake.value("SELECT count(*) FROM t WHERE id < 3")).isEqualTo(3L);
            lake.execute("INSERT INTO t REPLACE WHERE id < 3 VALUES (-1, 0)");
            assertThat(lake.column("SELECT id FROM t ORDER BY id")).containsExactly(-1L, 3L);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | DELETE FROM t WHERE id < 2                | 2
            true  | DELETE FROM t WHERE id < 2                | 2
            false | UPDATE t SET id = 9, n = 9 WHERE id < 3   | 4
            true  | UPDATE t SET n = 9 WHERE id < 3           | 4
            """)
    void aRowCountThatIsTooLowLosesNoRow(boolean vectors, String change, long rowsLeft)
            throws SQLException, IOException {
        create(
                "TBLPROPERTIES ('delta.enableDeletionVectors' = " + vectors + ")",
                statistics -> statistics.with("numRecords", 2));

        try (Lake lake = Lake.open(folder)) {
            assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(4L);
            lake.execute(change);
            assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(rowsLeft);
        }
    }

    @Test
    void aRowCountThatIsTooHighShortensNoPageAndOpensFewFiles() throws SQLException, IOException {
        try (Lake lake = Lake.open(folder)) {
            lake.execute("CREATE TABLE t PARTITIONED BY (p) AS SELECT id, id AS p FROM range(66)");
            lake.execute("INSERT INTO t VALUES (99, 99)");
        }
        FalseStatistics.rewrite(folder.resolve("t"), statistics -> statistics.with("numRecords", 100));
        Storage.local().deleteTree(Location.of(folder.resolve("t/p=99")));

        try (Lake lake = Lake.open(folder)) {
            assertThat(lake.column("SELECT id FROM t LIMIT 10")).hasSize(10);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ourOwnAreStillKnownAfterADeletionACloneAndACheckpoint(boolean asStruct) throws SQLException, IOException {
        try (Lake lake = Lake.open(folder)) {
            lake.execute("""
                    CREATE TABLE source TBLPROPERTIES ('delta.enableDeletionVectors' = true) AS
                    SELECT id, 1.1F AS f, 2.5D AS d, 1.10 AS m, 'é' AS s, DATE '2024-05-01' AS day, timestamp_seconds(id) AS at,
                           TIMESTAMP_NTZ '2024-05-01 10:00:00' AS wall, named_struct('n', nullif(id, id)) AS nested, array(id) AS list
                    FROM range(4)""");
            lake.execute("DELETE FROM source WHERE id = 0");
            lake.execute("CREATE TABLE t SHALLOW CLONE source");
            lake.execute(
                    "ALTER TABLE t SET TBLPROPERTIES ('delta.checkpointInterval' = 1, 'delta.checkpoint.writeStatsAsStruct' = "
                            + asStruct + ", 'delta.checkpoint.writeStatsAsJson' = " + !asStruct + ")");
        }
        Files.delete(folder.resolve("t/_delta_log/00000000000000000000.json"));
        Storage.local().deleteTree(Location.of(folder.resolve("source")));

        try (Lake lake = Lake.open(folder)) {
            assertThat(lake.value("SELECT count(*) FROM t WHERE id < 4")).isEqualTo(3L);
        }
    }

    private void create(String properties, Consumer<JsonObject> lie) throws SQLException, IOException {
        try (Lake lake = Lake.open(folder)) {
            lake.execute("CREATE TABLE t " + properties + " AS SELECT id, 0 AS n FROM range(4)");
        }
        FalseStatistics.rewrite(folder.resolve("t"), lie);
    }
}
