package io.deltajdbc.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitCoordinator;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.Cells;
import io.deltajdbc.testing.Lake;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.FieldMetadata;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules and computed columns that Spark's SQL cannot declare, and that the scripts therefore cannot record. */
class TableRulesTest {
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
    void aCharThatWasStoredShortIsReadPadded() throws SQLException, IOException {
        lake.execute(
                "CREATE TABLE t (c VARCHAR(3), p VARCHAR(2), s STRUCT<n: INT, c: VARCHAR(2), m: MAP<VARCHAR(2), ARRAY<VARCHAR(2)>>>) PARTITIONED BY (p)");
        lake.execute("INSERT INTO t VALUES ('é', 'x', (1, 'a', map('k', array('v', NULL)))), (NULL, NULL, NULL)");
        Path first = root.resolve("t/_delta_log/00000000000000000000.json");
        Files.writeString(first, Files.readString(first).replace("varchar(", "char("));
        Files.move(root.resolve("t"), root.resolve("short"));

        assertThat(lake.rows("SELECT c, p, to_json(s) FROM short ORDER BY c"))
                .containsExactly(
                        "NULL | NULL | NULL", "'é  ' | 'x ' | '{\"n\":1,\"c\":\"a \",\"m\":{\"k \":[\"v \",null]}}'");
        assertThat(lake.value("SELECT s.c FROM short WHERE s.c = 'a '")).isEqualTo("a ");
        assertThat(lake.execute("DELETE FROM short WHERE c = 'é' AND p = 'x'")).isEqualTo(1);
    }

    @Test
    void evolutionDoesNotWidenWhatARuleReads() throws SQLException {
        lake.execute(
                "CREATE TABLE t (id INT, n INT, h INT GENERATED ALWAYS AS (hash(id))) TBLPROPERTIES ('delta.enableTypeWidening' = true)");
        lake.execute("INSERT WITH SCHEMA EVOLUTION INTO t BY NAME SELECT 1 AS id, 1L AS n");

        assertThat(lake.failure("INSERT WITH SCHEMA EVOLUTION INTO t BY NAME SELECT 2L AS id")
                        .getMessage())
                .contains("type of id", "generated column `h`");
        assertThat(lake.rows("SELECT typeof(n), h = hash(id) FROM t")).containsExactly("'bigint' | true");
    }

    @Test
    void generatedColumnsFollowTheirInputs() throws SQLException {
        lake.execute("CREATE TABLE t (id INT, at TIMESTAMP, day DATE GENERATED ALWAYS AS (CAST(at AS DATE)))"
                + " PARTITIONED BY (day)");
        lake.execute(
                "INSERT INTO t VALUES (1, '2024-01-01 10:00:00', DEFAULT), (2, '2024-01-01 11:00:00', '2024-01-01')");
        lake.execute("INSERT INTO t (id) VALUES (3)");
        lake.execute("UPDATE t SET at = at + INTERVAL 1 DAY WHERE id = 2");
        lake.execute("MERGE INTO t USING (SELECT id, TIMESTAMP '2025-05-05 05:00:00' AS at FROM range(3, 5)) n"
                + " ON t.id = n.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *");

        assertThat(lake.failure("INSERT INTO t VALUES (9, '2024-01-01 10:00:00', '1999-01-01')")
                        .getMessage())
                .contains("day", "CAST(at AS DATE)", "1999-01-01");
        assertThat(lake.failure("UPDATE t SET day = NULL").getSQLState()).isEqualTo("23514");
        assertThat(lake.rows("SELECT id, day FROM t ORDER BY id"))
                .containsExactly("1 | 2024-01-01", "2 | 2024-01-02", "3 | 2025-05-05", "4 | 2025-05-05");
    }

    @Test
    void aCopiedRowKeepsTheValueThatAnotherTimeZoneGenerated() throws SQLException {
        lake.execute("CREATE TABLE t (id INT, at TIMESTAMP, day DATE GENERATED ALWAYS AS (CAST(at AS DATE)))");
        lake.execute("INSERT INTO t (id, at) VALUES (1, '2024-01-01 23:00:00'), (2, '2024-01-01 23:00:00')");
        lake.execute("SET TIME ZONE 'Asia/Tokyo'");
        lake.execute("UPDATE t SET id = 3 WHERE id = 2");

        assertThat(lake.rows("SELECT id, day FROM t ORDER BY id")).containsExactly("1 | 2024-01-01", "3 | 2024-01-02");
    }

    @Test
    void identityValuesAreNeverHandedOutTwice() throws SQLException {
        lake.execute(
                "CREATE TABLE t (id BIGINT GENERATED ALWAYS AS IDENTITY (START WITH 10 INCREMENT BY -5), name STRING)"
                        + " TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true')");
        assertThat(keys("INSERT INTO t (name) VALUES ('a'), ('b')")).containsExactly("10", "5");
        lake.execute("MERGE INTO t USING (SELECT 'a' AS name UNION ALL SELECT 'c') n ON t.name = n.name"
                + " WHEN MATCHED THEN UPDATE SET name = 'A' WHEN NOT MATCHED THEN INSERT (name) VALUES (n.name)");
        assertThat(lake.rows("SELECT id, name FROM table_changes('t', 2) WHERE _change_type = 'insert'"))
                .containsExactly("0 | 'c'");
        lake.execute("RESTORE TABLE t TO VERSION AS OF 1");
        lake.execute("INSERT INTO t VALUES (DEFAULT, 'd')");

        assertThat(lake.rows("SELECT * FROM t ORDER BY name")).containsExactly("10 | 'a'", "5 | 'b'", "-5 | 'd'");
        assertThat(lake.failure("INSERT INTO t VALUES (1, 'e')").getMessage()).contains("GENERATED ALWAYS");
        assertThat(lake.failure("UPDATE t SET id = 1").getMessage()).contains("cannot be updated");
    }

    @Test
    void identityByDefaultTakesGivenValuesAmongItsOwn() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT GENERATED BY DEFAULT AS IDENTITY, name STRING)");
        assertThat(keys("INSERT INTO t VALUES (DEFAULT, 'a'), (100, 'b'), (DEFAULT, 'c')"))
                .containsExactly("1", "100", "3");
        assertThat(keys("INSERT INTO t (name) SELECT 'd'")).containsExactly("4");
    }

    @Test
    void identityStopsAtTheEndOfItsRange() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT GENERATED ALWAYS AS IDENTITY (START WITH 9223372036854775806), v INT)");
        assertThat(lake.failure("INSERT INTO t (v) VALUES (1), (2), (3)").getSQLState())
                .isEqualTo("22003");
        assertThat(keys("INSERT INTO t (v) VALUES (1), (2)")).endsWith(String.valueOf(Long.MAX_VALUE));
        assertThat(lake.failure("INSERT INTO t (v) VALUES (3)").getMessage()).contains("run out");
    }

    @Test
    void aBatchIsOneVersionAndItsKeysFollowItsRows() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT GENERATED ALWAYS AS IDENTITY, v INT)");
        try (PreparedStatement insert = lake.connection()
                .prepareStatement("INSERT INTO t (v) VALUES (? + 1)", Statement.RETURN_GENERATED_KEYS)) {
            for (int row = 0; row < 5000; row++) {
                insert.setInt(1, row);
                insert.addBatch();
            }
            assertThat(insert.executeBatch()).hasSize(5000).containsOnly(1);
            assertThat(Cells.rows(insert.getGeneratedKeys(), List.of(1)))
                    .hasSize(5000)
                    .endsWith("5000");
        }
        assertThat(lake.value("SELECT count(*) FROM t WHERE id = v")).isEqualTo(5000L);
        assertThat(lake.column("DESCRIBE HISTORY t")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rowIdsSurviveEveryRewrite(boolean deletionVectors) throws SQLException {
        lake.execute("CREATE TABLE t (id INT, v INT) TBLPROPERTIES ('delta.enableRowTracking' = 'true',"
                + " 'delta.enableDeletionVectors' = '" + deletionVectors + "')");
        lake.execute("INSERT INTO t VALUES (0, 0), (1, 0), (2, 0), (3, 0), (4, 0)");
        lake.execute("DELETE FROM t WHERE id = 0");
        lake.execute("UPDATE t SET v = 1 WHERE id = 2");
        lake.execute("MERGE INTO t USING (SELECT 3 AS id, 2 AS v UNION ALL SELECT 9, 2) n ON t.id = n.id"
                + " WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *");
        lake.execute("OPTIMIZE t ZORDER BY (v)");

        assertThat(lake.rows(
                        "SELECT id, _metadata.row_id, _metadata.row_commit_version FROM t WHERE id < 9 ORDER BY id"))
                .containsExactly("1 | 1 | 1", "2 | 2 | 3", "3 | 3 | 4", "4 | 4 | 1");
        assertThat(lake.rows("SELECT _metadata.row_id > 4, _metadata.row_commit_version FROM t WHERE id = 9"))
                .containsExactly("true | 4");
    }

    @Test
    void invariantsAndNonNullElementsOfAnotherWriterHold() throws SQLException {
        FieldMetadata positive =
                FieldMetadata.EMPTY.with(FieldKeys.INVARIANTS, "{\"expression\":{\"expression\":\"s.n > 0\"}}");
        StructType schema = StructType.of(
                new StructField("s", StructType.of(new StructField("n", PrimitiveType.INT, true, positive))),
                new StructField("list", new ArrayType(PrimitiveType.INT, false)));
        Transaction.create(new DeltaLog(Storage.local(), Location.of(root.resolve("t"))), Metadata.of(schema))
                .commit(Author.UNKNOWN, CommitCoordinator.NONE)
                .orThrow();

        assertThat(lake.execute("INSERT INTO t VALUES (named_struct('n', 1), array(1)), (named_struct('n', 2), NULL)"))
                .isEqualTo(2);
        assertThat(lake.failure("UPDATE t SET s.n = s.n - 1").getMessage()).contains("s.n > 0");
        assertThat(lake.failure("UPDATE t SET list = array(1, NULL)").getSQLState())
                .isEqualTo("23502");
    }

    @Test
    void rulesSeeOnlyTheRowsThatAreWritten() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT NOT NULL, p STRING NOT NULL) PARTITIONED BY (p)");
        lake.execute("ALTER TABLE t ADD CONSTRAINT small CHECK (id < 3)");

        assertThat(lake.execute(
                        "INSERT INTO t SELECT a.id, 'x' FROM range(1000) a JOIN range(3) b ON a.id = b.id * b.id"
                                + " AND b.id < 2"))
                .isEqualTo(2);
        assertThat(lake.failure("INSERT INTO t VALUES (7, 'x')").getMessage()).contains("small", "id < 3", "id = 7");
        assertThat(lake.failure("INSERT INTO t VALUES (1, '')").getSQLState()).isEqualTo("23502");
    }

    @Test
    void aValueThatDoesNotFitNamesItsColumn() throws SQLException {
        lake.execute("CREATE TABLE t (day DATE, s STRUCT<n: TINYINT>)");

        assertThat(lake.failure("INSERT INTO t (day) VALUES (NULL), ('soon')").getMessage())
                .contains("'soon'", "column day", "DATE");
        assertThat(lake.failure("INSERT INTO t (s) SELECT struct(id) FROM range(129)")
                        .getMessage())
                .contains("'128'", "column s.n", "TINYINT");
    }

    @Test
    void overwriteSchemaTakesTheQuerysColumns() throws SQLException {
        lake.execute("CREATE TABLE t (id INT NOT NULL, p STRING) PARTITIONED BY (p)");
        lake.execute("INSERT INTO t VALUES (1, 'a')");
        assertThat(lake.failure("INSERT OVERWRITE t SELECT p, 'x' AS id, 1.5 AS more FROM t")
                        .getSQLState())
                .isEqualTo("42802");
        lake.execute("SET overwriteSchema = true");
        lake.execute("INSERT OVERWRITE t SELECT p, 'x' || id AS id, 1.5 AS more FROM t");

        assertThat(lake.rows("SELECT id, more, p FROM t")).containsExactly("'x1' | 1.5 | 'a'");
        assertThat(lake.rows("SELECT * FROM t VERSION AS OF 1")).containsExactly("1 | 'a'");
    }

    private List<String> keys(String insert) throws SQLException {
        try (Statement statement = lake.connection().createStatement()) {
            statement.executeUpdate(insert, Statement.RETURN_GENERATED_KEYS);
            try (ResultSet keys = statement.getGeneratedKeys()) {
                return Cells.rows(keys, Cells.allColumns(keys));
            }
        }
    }
}
