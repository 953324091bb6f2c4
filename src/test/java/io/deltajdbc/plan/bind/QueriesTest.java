package io.deltajdbc.plan.bind;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts recorded from Spark cannot show: messages, metadata, and the queries that Spark refuses. */
class QueriesTest {
    private static Path root;
    private static Lake lake;

    @BeforeAll
    static void createTable(@TempDir Path folder) throws SQLException {
        root = folder;
        lake = Lake.open(root);
        lake.execute("CREATE TABLE staff (id INT NOT NULL, team STRING, pay DECIMAL(6,2))");
        lake.execute("INSERT INTO staff VALUES (1, 'ops', 10), (2, 'ops', 30)");
        lake.execute("INSERT INTO staff VALUES (3, 'dev', 20), (4, 'dev', 20), (5, NULL, NULL)");
    }

    @AfterAll
    static void close() throws SQLException {
        lake.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            SELECT id FROM staff QUALIFY rank() OVER (PARTITION BY team ORDER BY pay DESC) = 1 ORDER BY id; [2, 3, 4, 5]
            SELECT count(*) OVER () AS n FROM staff QUALIFY id = 1 AND n > 1; [5]
            SELECT count(*) FROM staff GROUP BY team QUALIFY rank() OVER (ORDER BY count(*)) = 1; [1]
            SELECT id FROM staff ORDER BY id OFFSET 1 ROW FETCH FIRST 2 ROWS ONLY; [2, 3]
            SELECT id FROM staff ORDER BY row_number() OVER (ORDER BY id DESC) LIMIT 2; [5, 4]
            SELECT DISTINCT id % 2 FROM staff ORDER BY id % 2 DESC; [1, 0]
            SELECT DISTINCT team AS t FROM staff s ORDER BY s.team; [null, dev, ops]
            SELECT sum(id) AS id FROM staff GROUP BY team ORDER BY sum(id); [3, 5, 7]
            SELECT max(c) FROM (SELECT id % 2 AS odd, odd + 1 AS b, sum(b) AS c FROM staff GROUP BY odd, b); [6]
            SELECT (SELECT count(*) FROM staff b WHERE b.team = a.team) FROM staff a GROUP BY team ORDER BY team; [0, 2, 2]
            SELECT (SELECT (SELECT max(c.id) FROM staff c WHERE c.id < a.id)) FROM staff a WHERE id < 4 ORDER BY id; [null, 1, 2]
            SELECT count(*) FROM staff NATURAL JOIN (SELECT 1 AS ID); [1]
            SELECT sum(id) OVER (w ORDER BY id) FROM staff WINDOW w AS (PARTITION BY team) ORDER BY id; [1, 3, 3, 7, 5]
            SELECT count(*) FROM range(1000) WHERE rand() BETWEEN 0.6 AND 0.4; [0]
            SELECT count(CASE floor(rand() * 2) WHEN 0 THEN 1 WHEN 1 THEN 1 END) FROM range(1000); [1000]
            """)
    void answersWhatSparkRefusesOrLeavesToChance(String query, String column) throws SQLException {
        assertThat(lake.column(query)).hasToString(column);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            SELECT id, taem FROM staff; 42703; no column `taem` at line 1, column 12. Did you mean `team`?
            SELECT s.pya FROM staff s; 42703; Did you mean `s.pay`?
            SELECT staff.pay FROM staff s; 42703; Did you mean `s.pay`?
            SELECT wholly_other FROM staff; 42703; The choices are id, team, pay.
            SELECT id FROM staff a, staff b; 42702; it could be a.id or b.id
            SELECT named_struct('city', 1).cty; 42703; Did you mean `city`?
            SELECT uper(team) FROM staff; 42883; Did you mean `upper`?
            SELECT 1, upper(); 42605; line 1, column 11
            SELECT pay FROM staff GROUP BY team; 42803; `pay` is neither in GROUP BY nor inside an aggregate function
            SELECT id FROM staff WHERE max(id) > 1; 42803; max at line 1, column 28 cannot stand in WHERE
            SELECT id FROM staff QUALIFY id = 1; 42000; QUALIFY needs a window function
            SELECT rank() OVER a FROM staff WINDOW a AS b, b AS a; 42000; is defined by itself
            SELECT DISTINCT map(1, 2); HYC00; DISTINCT cannot compare
            SELECT transform(array(1), x -> (SELECT 1)); HYC00; A lambda cannot hold a subquery
            SELECT * FROM range(1, 2, 0); 22023; cannot be 0
            SELECT * FROM (VALUES (DEFAULT)); 42000; DEFAULT stands only
            WITH c AS (SELECT 1) SELECT * FROM c VERSION AS OF 0; 42809; c is a CTE
            WITH RECURSIVE r AS (SELECT 1 UNION SELECT * FROM r) SELECT * FROM r; HYC00; Write UNION ALL
            WITH RECURSIVE r AS (SELECT 1 AS n UNION ALL SELECT n FROM r, range(200)) SELECT sum(n) FROM r; 42836; 1000000 rows
            SELECT 1 FROM staff GROUP BY CUBE (id, id, id, id, id, id, id, id, id, id, id, id, id); 54000; 4096 grouping sets
            """)
    void saysWhatIsWrong(String query, String state, String message) {
        SQLException failure = lake.failure(query);
        assertThat(failure.getMessage()).contains(message);
        assertThat(failure.getSQLState()).isEqualTo(state);
    }

    @Test
    void refusesAViewThatReadsItself() throws SQLException {
        lake.execute("CREATE VIEW first AS SELECT 1 AS n");
        lake.execute("CREATE VIEW second AS SELECT n FROM first");
        lake.execute("DROP VIEW first");
        lake.execute("ALTER VIEW second RENAME TO first");
        assertThat(lake.failure("SELECT * FROM first").getMessage()).contains("first", "itself");
    }

    @Test
    void aViewSeesNoCteOfItsReader() throws SQLException {
        lake.execute("CREATE VIEW headcount AS SELECT count(*) AS n FROM staff");
        assertThat(lake.column("WITH staff AS (SELECT 1) SELECT n FROM headcount"))
                .containsExactly(5L);
    }

    @Test
    void tracesPlainColumnsToTheirTable() throws SQLException {
        String query = "WITH c AS (SELECT id AS n, pay FROM staff)"
                + " SELECT n, c.pay + 1, s.ID FROM c LEFT JOIN staff s ON n = s.id + 1";
        try (PreparedStatement statement = lake.connection().prepareStatement(query)) {
            ResultSetMetaData metadata = statement.getMetaData();
            List<String> columns = new ArrayList<>();
            for (int column = 1; column <= metadata.getColumnCount(); column++) {
                columns.add(String.join(
                        "/",
                        metadata.getColumnLabel(column),
                        metadata.getSchemaName(column),
                        metadata.getTableName(column),
                        metadata.isNullable(column) == ResultSetMetaData.columnNoNulls ? "required" : "optional"));
            }
            assertThat(columns)
                    .containsExactly("n/default/staff/required", "(pay + 1)///optional", "ID/default/staff/optional");
        }
    }

    @Test
    void aViewOwnsItsColumnsAndThePastHasNoTable() throws SQLException {
        lake.execute("CREATE VIEW wages (amount) AS SELECT pay FROM staff");
        try (PreparedStatement statement =
                lake.connection().prepareStatement("SELECT amount AS a, id FROM wages, staff VERSION AS OF 1")) {
            ResultSetMetaData metadata = statement.getMetaData();
            assertThat(List.of(metadata.getTableName(1), metadata.getColumnName(1), metadata.getTableName(2)))
                    .containsExactly("wages", "amount", "");
        }
    }

    @Test
    void padsCharValuesThatAnotherWriterStoredShort() throws SQLException, IOException {
        lake.execute("CREATE TABLE codes (c CHAR(3), s STRUCT<c: CHAR(2)>, a ARRAY<CHAR(2)>, m MAP<CHAR(2), CHAR(3)>)");
        lake.execute(
                "CREATE TABLE loose AS SELECT * FROM VALUES ('é', named_struct('c', 'x'), array('y'), map('k', 'v')),"
                        + " ('long', NULL, NULL, NULL) AS t(c, s, a, m)");
        try (Stream<Path> files = Files.list(root.resolve("loose"))) {
            Path data = files.filter(file -> file.toString().endsWith(".parquet"))
                    .findFirst()
                    .orElseThrow();
            Files.copy(data, root.resolve("codes/short.parquet"));
            Files.writeString(
                    root.resolve("codes/_delta_log/00000000000000000001.json"), """
        {"add":{"path":"short.parquet","partitionValues":{},"size":%d,"modificationTime":0,"dataChange":true}}
        """.formatted(Files.size(data)));
        }
        assertThat(lake.column("SELECT string(struct(*)) FROM codes ORDER BY c"))
                .containsExactly("{long, null, null, null}", "{é  , {x }, [y ], {k  -> v  }}");
        assertThat(lake.column("SELECT count(*) FROM codes WHERE c = 'é'")).containsExactly(1L);
        lake.execute("DELETE FROM codes WHERE c = 'é' OR length(c) > 3");
        assertThat(lake.column("SELECT count(*) FROM codes")).containsExactly(0L);
    }

    @Test
    void explainsTheFilesThatALimitNeeds() throws SQLException {
        assertThat(lake.column("EXPLAIN SELECT id FROM staff LIMIT 1").toString())
                .contains("1 of 2 files");
    }

    @Test
    void infersTheTypesOfParameters() throws SQLException {
        String query = "SELECT upper(?) FROM staff WHERE pay > ? AND id IN (?, 2) AND ?"
                + " AND EXISTS (SELECT 1 FROM range(?) WHERE team = ?) LIMIT ?";
        try (PreparedStatement statement = lake.connection().prepareStatement(query)) {
            ParameterMetaData metadata = statement.getParameterMetaData();
            List<String> types = new ArrayList<>();
            for (int parameter = 1; parameter <= metadata.getParameterCount(); parameter++) {
                types.add(metadata.getParameterTypeName(parameter));
            }
            assertThat(types).containsExactly("STRING", "DECIMAL", "INT", "BOOLEAN", "BIGINT", "STRING", "BIGINT");
        }
    }

    @Test
    void aParameterIsAValueAndNeverAPosition() throws SQLException {
        assertThat(lake.column("SELECT id FROM staff ORDER BY ?, id DESC LIMIT ? OFFSET ?", 1, 2L, 1))
                .containsExactly(4, 3);
        assertThat(lake.column("SELECT count(*) FROM staff GROUP BY ?", 1)).containsExactly(5L);
    }

    @Test
    void aRangeOfDaysFollowsTheClockChange() throws SQLException {
        try (Lake berlin = Lake.open(root, "timeZone=Europe/Berlin")) {
            // The first two are 23.5 hours apart, but more than a day by the calendar.
            assertThat(berlin.column("""
                    SELECT count(*) OVER (ORDER BY at RANGE INTERVAL 1 DAY PRECEDING)
                    FROM VALUES (TIMESTAMP '2024-03-30 12:00:00'), (TIMESTAMP '2024-03-31 12:30:00'),
                      (TIMESTAMP '2024-04-01 12:30:00') AS t(at)
                    ORDER BY at""")).containsExactly(1L, 1L, 2L);
        }
    }

    @Test
    void explainsInTheUsersNames() throws SQLException {
        assertThat(lake.column("""
                EXPLAIN SELECT team, count(*) AS n FROM staff
                WHERE id > 2 AND pay IN (SELECT pay FROM staff VERSION AS OF 1)
                GROUP BY team ORDER BY n DESC LIMIT 1""")).containsExactly("""
                Limit 1
                  Sort n DESC
                    Project team, count(1) AS n
                      Aggregate count(1) BY team
                        Filter ((id > 2) AND (pay) IN (subquery 1))
                          Scan default.staff, version 2, 1 of 2 files
                          Subquery 1
                            Project pay
                              Scan default.staff, version 1, 1 of 1 file
                Parsed by Spark SQL grammar""");
    }
}
