package io.deltajdbc.command.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertToDeltaTest {
    private static final String CONVERT = "CONVERT TO DELTA parquet.`plain`";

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
    void takesColumnsFromTheFilesAndPartitionsFromTheFolders() throws SQLException, IOException {
        parquet("day=2024-01-31/city=a%2Fb+c 100%", "SELECT 1 AS id, named_struct('x', 1) AS s");
        parquet("day=__HIVE_DEFAULT_PARTITION__/city=é", "SELECT 'n' AS note, 2 AS id, named_struct('y', 2) AS s");
        Files.writeString(root.resolve("plain/_SUCCESS"), "done");

        assertThat(lake.failure(CONVERT).getMessage()).contains("[day, city]", "PARTITIONED BY");
        assertThat(lake.failure(CONVERT + " PARTITIONED BY (day INT, city STRING)")
                        .getMessage())
                .contains("2024-01-31");
        lake.execute(CONVERT + " PARTITIONED BY (day DATE, city STRING)");
        lake.execute(CONVERT + " PARTITIONED BY (day DATE, city STRING)");

        assertThat(lake.rows("SELECT * FROM plain ORDER BY id"))
                .containsExactly(
                        "1 | (1, NULL) | NULL | 2024-01-31 | 'a/b+c 100%'", "2 | (NULL, 2) | 'n' | NULL | 'é'");
        assertThat(lake.value("SELECT operation FROM (DESCRIBE HISTORY plain)")).isEqualTo("CONVERT");
        assertThat(lake.rows("EXPLAIN SELECT * FROM plain WHERE id = 2").toString())
                .contains("1 of 2 files");
    }

    @Test
    void aTableWithoutStatisticsCanBeChanged() throws SQLException, IOException {
        parquet("", "SELECT id FROM range(5)");
        parquet("", "SELECT id FROM range(5, 7)");
        lake.execute(CONVERT + " NO STATISTICS");
        lake.execute("ALTER TABLE plain SET TBLPROPERTIES ('delta.enableDeletionVectors' = 'true')");

        assertThat(lake.execute("DELETE FROM plain WHERE id > 3")).isEqualTo(3);
        assertThat(lake.value("SELECT numFiles FROM (DESCRIBE DETAIL plain)")).isEqualTo(1L);
        assertThat(lake.execute("DELETE FROM plain")).isEqualTo(4);
    }

    @Test
    void filesThatDisagreeAreRefusedAndNoLogIsLeft() throws SQLException, IOException {
        parquet("", "SELECT 1 AS id");
        parquet("", "SELECT 'one' AS id");

        assertThat(lake.failure(CONVERT).getMessage()).contains("id", "INT", "STRING", ".parquet");
        assertThat(root.resolve("plain/_delta_log")).doesNotExist();
    }

    private void parquet(String folder, String query) throws SQLException, IOException {
        lake.execute("CREATE TABLE scratch AS " + query);
        Path target = Files.createDirectories(root.resolve("plain").resolve(folder));
        try (Stream<Path> files = Files.list(root.resolve("scratch"))) {
            Path file = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            Files.copy(file, target.resolve(UUID.randomUUID() + ".parquet"));
        }
        lake.execute("DROP TABLE scratch");
    }
}
