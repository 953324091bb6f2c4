package io.deltajdbc.command.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizeTest {
    /** One column is skewed, and the other is text with NULLs. */
    private static final String POINTS = "SELECT id, pow(id * 7919 % 1000, 4) AS x,"
            + " if(id % 50 = 0, NULL, 'k' || (id * 104729 % 997)) AS y FROM range(70000)";

    private static final String CONTENT = "SELECT count(id), sum(id * length(y)), max(x) FROM t";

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
    void zOrderLetsAFilterOnEitherColumnSkipMostFiles() throws SQLException {
        lake.execute("CREATE TABLE t AS " + POINTS);
        List<String> before = lake.rows(CONTENT);
        lake.execute("OPTIMIZE t ZORDER BY (x, y)");

        checkSkipping();
        assertThat(lake.rows(CONTENT)).isEqualTo(before);
    }

    @Test
    void clusteringDoesTheSame() throws SQLException {
        lake.execute("CREATE TABLE t CLUSTER BY (x, y) AS " + POINTS);
        lake.execute("OPTIMIZE t");

        checkSkipping();
    }

    @Test
    void vOrderShrinksColumnsThatRepeatAndIsNotRedone() throws SQLException {
        lake.execute("CREATE TABLE t AS SELECT hash(id) % 5 AS a, 'v' || hash(id, 1) % 20 AS b FROM range(50000)");
        List<String> before = lake.rows("SELECT a, b, count(*) FROM t GROUP BY a, b ORDER BY a, b");
        long size = (Long) lake.value("SELECT sizeInBytes FROM (DESCRIBE DETAIL t)");
        lake.execute("OPTIMIZE t VORDER");
        lake.execute("OPTIMIZE t VORDER");

        assertThat((Long) lake.value("SELECT sizeInBytes FROM (DESCRIBE DETAIL t)"))
                .isLessThan(size / 5);
        assertThat(lake.rows("SELECT a, b, count(*) FROM t GROUP BY a, b ORDER BY a, b"))
                .isEqualTo(before);
        assertThat(lake.column("DESCRIBE HISTORY t")).hasSize(2);
    }

    @Test
    void compactionAnswersWithItsMetrics() throws SQLException {
        lake.execute("CREATE TABLE t AS SELECT 1 AS id");
        lake.execute("INSERT INTO t VALUES (2)");

        assertThat(lake.rows("OPTIMIZE t")).singleElement().asString().contains("/t' | (1, 2, (");
    }

    @Test
    void aTableThatAsksIsCompactedOnceAPartitionHasManySmallFiles() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT, p INT) PARTITIONED BY (p)"
                + " TBLPROPERTIES ('delta.autoOptimize.autoCompact' = 'true')");
        lake.execute("SET targetFileSize = 1");
        lake.execute("INSERT INTO t SELECT id, id div 49 FROM range(51)");
        lake.execute("RESET targetFileSize");
        assertThat(fileCount()).isEqualTo(51);
        lake.execute("INSERT INTO t VALUES (100, 0)");

        assertThat(fileCount()).isEqualTo(3);
        assertThat(lake.rows("SELECT operation, operationParameters['auto'] FROM (DESCRIBE HISTORY t LIMIT 1)"))
                .containsExactly("'OPTIMIZE' | 'true'");
        assertThat(lake.value("SELECT count(DISTINCT id) FROM t")).isEqualTo(52L);
    }

    @Test
    void aCompactionThatFailsLeavesTheWriteAndWarns(@TempDir Path folder) throws SQLException, IOException {
        try (Connection connection = DriverManager.getConnection("jdbc:delta:" + folder);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE t (id BIGINT) TBLPROPERTIES ('delta.autoOptimize.autoCompact' = 'true')");
            statement.execute("SET targetFileSize = 1");
            statement.execute("INSERT INTO t SELECT id FROM range(49)");
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("t"), "*.parquet")) {
                Files.delete(files.iterator().next());
            }

            assertThat(statement.executeUpdate("INSERT INTO t VALUES (100)")).isOne();
            assertThat(statement.getWarnings().getMessage()).contains("were not compacted", "is missing");
        }
    }

    private void checkSkipping() throws SQLException {
        assertThat(fileCount()).isEqualTo(16);
        for (String filter : List.of("x = 16", "x = 62500000000", "y = 'k1'", "y = 'k500'", "y IS NULL")) {
            String plan = String.join("\n", lake.rows("EXPLAIN SELECT id FROM t WHERE " + filter));
            Matcher files = Pattern.compile("(\\d+) of 16 files").matcher(plan);
            assertThat(files.find()).as(plan).isTrue();
            assertThat(Integer.parseInt(files.group(1))).as(filter).isBetween(1, 4);
        }
    }

    private long fileCount() throws SQLException {
        return (Long) lake.value("SELECT numFiles FROM (DESCRIBE DETAIL t)");
    }
}
