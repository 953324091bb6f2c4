package io.deltajdbc.engine.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Footers as other writers leave them, whose bounds leave a value out. */
class DoubtfulBoundsTest {
    @TempDir
    Path folder;

    @Test
    void deprecatedBoundsOfStringsSkipNoRow() throws SQLException, IOException {
        write("VALUES ('aé'), ('ab'), ('az') AS rows(v)", "parquet-mr version 1.8.1", bounds -> {
            bounds.setMin("aé".getBytes(StandardCharsets.UTF_8)).setMax("az".getBytes(StandardCharsets.UTF_8));
            bounds.unsetMin_value();
            bounds.unsetMax_value();
        });

        assertFindsOneRow("v = 'ab'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Polars", "parquet-cpp version 1.5.1-SNAPSHOT"})
    void boundsOfDecimalsThatIgnoreTheSignSkipNoRow(String writer) throws SQLException, IOException {
        write(
                "VALUES (CAST(-1 AS DECIMAL(38, 2))), (7) AS rows(v)",
                writer,
                bounds -> bounds.setMin_value(bounds.getMax_value()));

        assertFindsOneRow("v < 0");
        assertThat(Files.readString(folder.resolve("plain/_delta_log/00000000000000000000.json")))
                .doesNotContain("minValues");
    }

    private void write(String rows, String writer, Consumer<Statistics> change) throws SQLException, IOException {
        try (Lake lake = Lake.open(folder)) {
            lake.execute("CREATE TABLE source AS SELECT * FROM " + rows);
        }
        Path file = Files.createDirectory(folder.resolve("plain")).resolve("file.parquet");
        try (DirectoryStream<Path> written = Files.newDirectoryStream(folder.resolve("source"), "*.parquet")) {
            Files.copy(written.iterator().next(), file);
        }
        Footer footer = Footer.read(file);
        footer.chunks().map(ColumnMetaData::getStatistics).forEach(change);
        Files.write(file, Footer.bytes(footer.metadata().setCreated_by(writer)), StandardOpenOption.APPEND);
    }

    private void assertFindsOneRow(String condition) throws SQLException {
        try (Lake lake = Lake.open(folder)) {
            assertThat(lake.rows("SELECT * FROM parquet.`plain` WHERE " + condition))
                    .hasSize(1);
            lake.execute("CONVERT TO DELTA parquet.`plain`");
            assertThat(lake.execute("DELETE FROM plain WHERE " + condition)).isEqualTo(1);
        }
    }
}
