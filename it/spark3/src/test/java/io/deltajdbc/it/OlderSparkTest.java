package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver writes, and Spark 3.5 with its default settings for reading must see the same rows. */
class OlderSparkTest {
    private static final String OLD_TIMES = "DATE '0001-01-01' AS day, TIMESTAMP '1500-03-01 10:00:00' AS moment";

    @TempDir
    static Path root;

    private static SparkSession spark;
    private static Connection driver;

    @BeforeAll
    static void start() throws MalformedURLException, SQLException {
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.session.timeZone", "UTC")
                .config("spark.sql.shuffle.partitions", 1)
                .config("spark.sql.codegen.wholeStage", false)
                .config("spark.sql.adaptive.enabled", false)
                .config("spark.sql.warehouse.dir", "target/warehouse")
                .config("spark.databricks.delta.snapshotPartitions", 1)
                .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
                .config("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
                .getOrCreate();
        // The jar gets a class loader that sees nothing of Spark's.
        URL[] jar = {Path.of(System.getProperty("driver.jar")).toUri().toURL()};
        driver =
                ServiceLoader.load(Driver.class, new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())).stream()
                        .filter(provider -> provider.type().getName().startsWith("io.deltajdbc."))
                        .findFirst()
                        .orElseThrow()
                        .get()
                        .connect("jdbc:delta:" + root, new Properties());
    }

    @AfterAll
    static void stop() throws SQLException {
        driver.close();
        spark.stop();
    }

    @Test
    void readsOldDatesFromDataFilesChangeFilesAndCheckpoints() throws SQLException {
        write(
                "CREATE TABLE old PARTITIONED BY (born) TBLPROPERTIES ('delta.enableChangeDataFeed' = true, 'delta.checkpointInterval' = 2,"
                        + " 'delta.checkpoint.writeStatsAsStruct' = true) AS SELECT id, DATE '1066-10-14' AS born, "
                        + OLD_TIMES + " FROM range(3)",
                "UPDATE old SET day = DATE '1582-10-04' WHERE id = 1",
                "INSERT INTO old SELECT id + 3, born, day + 6, moment FROM old",
                "OPTIMIZE old ZORDER BY (id)");
        assertSame("id, born, day, moment", table("old"));
        assertSame("id, day, moment, _change_type", "table_changes('" + table("old") + "', 1, 1)");
    }

    /** One column of a large file is replaced without a rewrite of the others. */
    @Test
    void readsOldDatesFromAPatchedFile() throws SQLException {
        write(
                "CREATE TABLE patched AS SELECT id, id % 7 AS n, sha2(string(id), 512) AS filler, " + OLD_TIMES
                        + " FROM range(100000)",
                "UPDATE patched SET n = 9 WHERE id = 5");
        assertSame("sum(n), max(day), max(moment)", table("patched"));
    }

    @Test
    void readsEachCodec() throws SQLException {
        write("CREATE TABLE codecs (codec STRING) TBLPROPERTIES ('delta.checkpointInterval' = 2)");
        for (String codec : List.of("none", "gzip", "zstd", "lz4_raw")) {
            write(
                    "ALTER TABLE codecs SET TBLPROPERTIES ('delta.parquet.compression.codec' = '" + codec + "')",
                    "INSERT INTO codecs VALUES ('" + codec + "')");
        }
        assertSame("codec", table("codecs"));
    }

    @Test
    void readsEverydayTypesUnderTheFeaturesThatItKnows() throws SQLException {
        write(
                "CREATE TABLE featured CLUSTER BY (id) TBLPROPERTIES ('delta.enableDeletionVectors' = true, 'delta.enableRowTracking' = true,"
                        + " 'delta.columnMapping.mode' = 'name', 'delta.checkpointPolicy' = 'v2', 'delta.checkpointInterval' = 2)"
                        + " AS SELECT id, id * 1.25 AS price, 'é' || id AS name, id > 1 AS flag, TIMESTAMP_NTZ '2024-02-29 01:02:03.456' AS local,"
                        + " array(id, NULL) AS items, map('k', id) AS tags, named_struct('a', id) AS part FROM range(5)",
                "DELETE FROM featured WHERE id = 0",
                "ALTER TABLE featured RENAME COLUMN name TO label",
                "MERGE INTO featured t USING (SELECT 2 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET label = 'two'");
        assertSame("id, price, label, flag, local, items, tags, part", table("featured"));
    }

    @Test
    void readsATypeThatWasWidenedUnderThePreview() throws SQLException {
        write(
                "CREATE TABLE widened TBLPROPERTIES ('delta.feature.typeWidening-preview' = 'supported', 'delta.enableTypeWidening' = true) AS SELECT 1Y AS n",
                "ALTER TABLE widened ALTER COLUMN n TYPE INT",
                "INSERT INTO widened VALUES (100000)");
        assertSame("n", table("widened"));
    }

    private static void write(String... statements) throws SQLException {
        try (Statement statement = driver.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    private static String table(String name) {
        return "delta.`" + root.resolve(name) + "`";
    }

    /** Each engine spells its rows as text, so that no JDBC or Spark type comes between. */
    private static void assertSame(String columns, String source) throws SQLException {
        String query = "SELECT string(struct(" + columns + ")) FROM " + source;
        List<String> ours = new ArrayList<>();
        try (Statement statement = driver.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                ours.add(rows.getString(1));
            }
        }
        assertThat(spark.sql(query).collectAsList().stream().map(row -> row.getString(0)))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(ours);
    }
}
