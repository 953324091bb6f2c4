package io.deltajdbc.log.commit;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.LogFile;
import io.deltajdbc.log.snapshot.SnapshotCache;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.Lake;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other engines need to find in the tables that we write. */
class OtherEnginesTest {
    private static final String MANIFESTS = "'delta.compatibility.symlinkFormatManifest.enabled' = true";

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
    void manifestsFollowEveryWrite() throws SQLException, IOException {
        lake.execute("CREATE TABLE t PARTITIONED BY (p) AS VALUES (1, 'a b:c'), (2, NULL), (3, 'x') v(n, p)");
        lake.execute("ALTER TABLE t SET TBLPROPERTIES (" + MANIFESTS + ")");
        assertManifests("p=__HIVE_DEFAULT_PARTITION__/manifest", "p=a b%3Ac/manifest", "p=x/manifest");
        lake.execute("UPDATE t SET p = 'x' WHERE n = 2");
        assertManifests("p=a b%3Ac/manifest", "p=x/manifest");
        lake.execute("CREATE OR REPLACE TABLE t TBLPROPERTIES (" + MANIFESTS + ") AS SELECT 1 AS n");
        assertManifests("manifest");
        lake.execute("DELETE FROM t");
        lake.execute("VACUUM t");
        assertManifests("manifest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'delta.enableDeletionVectors' = true", "'delta.columnMapping.mode' = 'name'"})
    void manifestsExcludeWhatTheyCannotDescribe(String property) throws SQLException {
        lake.execute("CREATE TABLE t (n INT) TBLPROPERTIES (" + MANIFESTS + ")");
        assertThat(lake.failure("ALTER TABLE t SET TBLPROPERTIES (" + property + ")")
                        .getMessage())
                .contains("a manifest only lists files");
    }

    @ParameterizedTest
    @CsvSource({"none, UNCOMPRESSED", "GZIP, GZIP", "lz4, LZ4_RAW", "zstd, ZSTD", "lzo, SNAPPY"})
    void filesHaveTheTablesCodecAndSparksCalendar(String property, CompressionCodec codec)
            throws SQLException, IOException {
        lake.execute(
                "CREATE TABLE t (n INT) TBLPROPERTIES ('delta.checkpointInterval' = 1, 'delta.parquet.compression.codec' = '"
                        + property + "')");
        lake.execute("INSERT INTO t VALUES (1)");

        assertThat(files(root, ".parquet")).hasSize(2).allSatisfy(file -> {
            FileMetaData footer = footer(file);
            assertThat(footer.getRow_groups().get(0).getColumns())
                    .allMatch(column -> column.getMeta_data().getCodec() == codec);
            assertThat(footer.getKey_value_metadata())
                    .contains(new KeyValue("org.apache.spark.version").setValue("3.5.0"));
        });
        SnapshotCache.SHARED.forget(log());
        assertThat(lake.rows("SELECT n + 1 FROM t")).containsExactly("2");
    }

    @Test
    void typeChangesHaveAVersionOnlyUnderThePreview() throws SQLException, IOException {
        String widening = "'delta.enableTypeWidening' = true";
        lake.execute(
                "CREATE TABLE t (a TINYINT, s STRUCT<b: TINYINT>) TBLPROPERTIES ('delta.feature.typeWidening-preview' = 'supported', "
                        + widening + ")");
        lake.execute("ALTER TABLE t ALTER COLUMN a TYPE INT");
        lake.execute("ALTER TABLE t ALTER COLUMN s.b TYPE INT");
        assertThat(commit("t", 2)).containsSubsequence("tableVersion\\\":1", "tableVersion\\\":2");

        lake.execute("CREATE TABLE u (a TINYINT) TBLPROPERTIES (" + widening + ")");
        lake.execute("ALTER TABLE u ALTER COLUMN a TYPE INT");
        assertThat(commit("u", 1)).contains("toType").doesNotContain("tableVersion");
    }

    @Test
    void commitsSayWhetherRowIdsWerePreserved() throws SQLException, IOException {
        lake.execute("CREATE TABLE t TBLPROPERTIES ('delta.enableRowTracking' = true) AS SELECT 1 AS n");
        lake.execute("UPDATE t SET n = 2");
        lake.execute("RESTORE TABLE t TO VERSION AS OF 0");
        assertThat(commit("t", 1)).contains("\"tags\":{\"delta.rowTracking.preserved\":\"true\"}");
        assertThat(commit("t", 2)).contains("\"delta.rowTracking.preserved\":\"false\"");
    }

    @Test
    void shreddingBringsTheVariantType() throws SQLException {
        lake.execute("CREATE TABLE t (n INT) TBLPROPERTIES ('delta.enableVariantShredding' = true)");
        assertThat(log().latest().protocol().readerFeatures()).containsExactly("variantShredding", "variantType");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE TABLE u (a INT, b INT) PARTITIONED BY (a) TBLPROPERTIES ('delta.feature.clustering' = 'supported')",
                "ALTER TABLE p SET TBLPROPERTIES ('delta.feature.clustering' = 'supported')",
                "CREATE OR REPLACE TABLE t SHALLOW CLONE p",
                "CREATE TABLE u (a INT, b INT) CLUSTER BY (b) TBLPROPERTIES ('delta.dataSkippingNumIndexedCols' = 1)",
                "ALTER TABLE t CLUSTER BY (b)",
                "ALTER TABLE t ALTER COLUMN b FIRST",
                "ALTER TABLE t SET TBLPROPERTIES ('delta.dataSkippingStatsColumns' = 'b')"
            })
    void clusteringNeedsStatisticsAndNoPartitions(String sql) throws SQLException {
        lake.execute(
                "CREATE TABLE t (a INT, b INT) CLUSTER BY (a) TBLPROPERTIES ('delta.dataSkippingNumIndexedCols' = 1)");
        lake.execute("CREATE TABLE p (a INT, b INT) PARTITIONED BY (a)");
        SQLException failure = lake.failure(sql);
        assertThat(failure.getSQLState()).isEqualTo("42000");
        assertThat(failure.getMessage()).contains("cluster");
    }

    @Test
    void aColumnThatSparkRejectsGivesOneWarning() throws SQLException {
        try (Statement statement = lake.connection().createStatement()) {
            statement.execute("CREATE TABLE t (s STRUCT<a: INT NOT NULL>, items ARRAY<STRUCT<a: INT NOT NULL>>)");
            assertThat(statement.getWarnings().getMessage()).startsWith("Spark rejects the column `items`");
            statement.execute("CREATE TABLE u AS SELECT 1 AS n, NULL AS nothing");
            assertThat(statement.getWarnings().getMessage()).contains("`nothing`", "VOID");
            statement.execute("ALTER TABLE t ADD COLUMN n INT");
            assertThat((Object) statement.getWarnings()).isNull();
        }
    }

    @Test
    void aCheckpointThatFailsGivesAWarning() throws SQLException, IOException {
        lake.execute(
                "CREATE TABLE t (n INT) TBLPROPERTIES ('delta.checkpointInterval' = 1, 'delta.checkpointPolicy' = 'v2')");
        Files.createFile(root.resolve("t/_delta_log/_sidecars"));
        try (Statement statement = lake.connection().createStatement()) {
            assertThat(statement.executeUpdate("INSERT INTO t VALUES (1)")).isOne();
            assertThat(statement.getWarnings().getMessage())
                    .contains("is committed, but its checkpoint was not written");
            lake.connection().setAutoCommit(false);
            statement.execute("INSERT INTO t VALUES (2)");
            lake.connection().commit();
            assertThat(lake.connection().getWarnings().getMessage()).startsWith("Version 2 ");
        }
    }

    private void assertManifests(String... names) throws IOException {
        Path folder = root.resolve("t/_symlink_format_manifest");
        List<Path> manifests = files(folder, "manifest");
        assertThat(manifests)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(names).map(folder::resolve).toList());
        List<String> listed = new ArrayList<>();
        for (Path manifest : manifests) {
            listed.addAll(Files.readAllLines(manifest));
        }
        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(log().latest().files().stream()
                        .map(file -> "file:" + log().locate(file).path())
                        .toList());
    }

    private DeltaLog log() {
        return new DeltaLog(Storage.local(), Location.of(root.resolve("t")));
    }

    private String commit(String table, int version) throws IOException {
        return Files.readString(root.resolve(table + "/_delta_log/" + LogFile.prefix(version) + ".json"));
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .toList();
        }
    }

    private static FileMetaData footer(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        return Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length));
    }
}
