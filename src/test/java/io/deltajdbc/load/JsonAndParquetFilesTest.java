package io.deltajdbc.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonAndParquetFilesTest {
    @TempDir
    Path root;

    @Test
    void jsonRowsMayStandInLinesOrInArrays() throws IOException, SQLException {
        Files.writeString(root.resolve("a.json"), """
                {"n": 1, "mixed": 1.50, "who": {"tags": ["a", null]}}
                [{"n": 2.5, "mixed": {"k": [1]}},
                 {"who": {"age": 3}}]
                """);
        try (Lake lake = Lake.open(root)) {
            assertThat(lake.rows("SELECT * FROM read_files('a.json')"))
                    .containsExactly(
                            "'1.50' | 1 | (NULL, ['a', NULL])",
                            "'{\"k\":[1]}' | 2.5 | NULL",
                            "NULL | NULL | (3, NULL)");
            assertThat((Throwable) lake.failure("SELECT * FROM read_files('a.json', schema => 'n INT')"))
                    .hasMessageContainingAll("a.json, line 2", "2.5");
            assertThat(lake.rows("SELECT * FROM read_files('a.json', schema => 'N INT', mode => 'PERMISSIVE')"))
                    .containsExactly("1", "NULL", "NULL");
        }
    }

    @Test
    void jsonFillsDeclaredTypes() throws IOException, SQLException {
        Files.writeString(root.resolve("a.jsonl"), """
                {"d": "2024-02-29", "m": {"k": 1.005}, "v": {"a": [1, true]}, "b": "AP8="}
                {"d": "2024-03-01",
                """);
        try (Lake lake = Lake.open(root)) {
            String query =
                    "SELECT * FROM read_files('a.jsonl', schema => 'd DATE, m MAP<STRING, DECIMAL(4,2)>, v VARIANT, b BINARY')";
            assertThat((Throwable) lake.failure(query)).hasMessageContainingAll("a.jsonl, line", "not valid JSON");
            Files.write(
                    root.resolve("a.jsonl"),
                    Files.readAllLines(root.resolve("a.jsonl")).subList(0, 1));
            assertThat(lake.rows(query)).containsExactly("2024-02-29 | {'k': 1.01} | '{\"a\":[1,true]}' | 0x00ff");
        }
    }

    @Test
    void aFormatsNameQualifiesAPathUnlessASchemaHasIt() throws IOException, SQLException {
        Files.writeString(root.resolve("a.json"), "{\"n\": 1}");
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE t AS SELECT n + 1 AS n FROM json.`a.json`");
            assertThat(lake.rows("SELECT p.n FROM Parquet.`t/*.parquet` p")).containsExactly("2");
            lake.execute("CREATE SCHEMA json");
            lake.execute("CREATE TABLE json.`a.json` AS SELECT 3 AS n");
            assertThat(lake.rows("SELECT n FROM json.`a.json`")).containsExactly("3");
        }
    }

    @Test
    void aColumnThatIsAllNullInOneFileTakesItsTypeFromTheOthers() throws IOException, SQLException {
        Files.writeString(root.resolve("1.json"), "{\"a\": null, \"b\": []}");
        Files.writeString(root.resolve("2.json"), "{\"a\": 1, \"b\": [true]}");
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE a AS SELECT 1 id, double(NULL) day, int(NULL) tags, named_struct('x', 1) s");
            lake.execute(
                    "CREATE TABLE b AS SELECT 2 id, DATE '2024-01-01' day, array('v') tags, named_struct('y', 2) s");
            lake.execute("CREATE TABLE c AS SELECT 3 id, string(NULL) day");

            assertThat(lake.rows("SELECT * FROM read_files('[abc]/*.parquet') ORDER BY id"))
                    .containsExactly(
                            "1 | NULL | NULL | (1, NULL)",
                            "2 | 2024-01-01 | ['v'] | (NULL, 2)",
                            "3 | NULL | NULL | NULL");
            assertThat(lake.rows("SELECT * FROM read_files('*.json')")).containsExactly("NULL | []", "1 | [true]");
        }
    }

    @Test
    void eachRowKnowsItsFile() throws IOException, SQLException {
        Files.createDirectories(root.resolve("in/file=7"));
        Files.writeString(root.resolve("in/file=7/a.csv"), "n\n1\n2\n");
        Files.writeString(root.resolve("in/file=7/b.csv"), "n\n3\n");
        Files.writeString(root.resolve("a.json"), "{\"n\": 1}");
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TEMPORARY VIEW v USING json OPTIONS (path 'a.json')");
            lake.execute("CREATE TABLE a AS SELECT 1 AS n");
            lake.execute("CREATE TABLE b AS SELECT explode(array(2L, 3L)) AS n");

            assertThat(lake.rows("SELECT *, _metadata.file_name, _metadata.file_size FROM read_files('in') ORDER BY n"))
                    .containsExactly("1 | 7 | 'a.csv' | 6", "2 | 7 | 'a.csv' | 6", "3 | 7 | 'b.csv' | 4");
            assertThat(lake.value("SELECT input_file_name() FROM v"))
                    .isEqualTo("file:" + root.resolve("a.json").toUri().getRawPath());
            assertThat(
                            lake.rows(
                                    "SELECT n, split(f._metadata.file_path, '/')[size(split(input_file_name(), '/')) - 2], _metadata.row_index FROM parquet.`[ab]/*.parquet` f ORDER BY n"))
                    .containsExactly("1 | 'a' | 0", "2 | 'b' | 0", "3 | 'b' | 1");
        }
    }

    @Test
    void parquetFilesGiveAllTheirColumnsAndOnlyWiden() throws SQLException {
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE a AS SELECT 1 AS id, 2.7D AS x");
            lake.execute("CREATE TABLE b AS SELECT 3000000000 AS id, array(named_struct('k', 'v')) AS items");
            assertThat(lake.rows("SELECT * FROM read_files('[ab]/*.parquet') ORDER BY id"))
                    .containsExactly("1 | 2.7 | NULL", "3000000000 | NULL | [('v')]");
            assertThat((Throwable) lake.failure("SELECT * FROM read_files('a/*.parquet', schema => 'x INT')"))
                    .hasMessageContaining("`x` as DOUBLE");
            assertThat((Throwable) lake.failure("SELECT * FROM read_files('a')"))
                    .hasMessageContaining("is a Delta table");
        }
    }
}
