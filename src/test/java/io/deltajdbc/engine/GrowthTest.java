package io.deltajdbc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Statements of a size at which a cost that grew faster than they do would make them run out of memory or never end. */
class GrowthTest {
    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void open() throws SQLException {
        lake = Lake.open(root);
        lake.execute("CREATE TEMPORARY VIEW t AS SELECT id, nullif(id % 3, 2) AS g, nullif(id, 9) AS v FROM range(10)");
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT count(*) FROM t WHERE v NOT IN (%s) | 4
            SELECT count(*) FROM t WHERE v NOT IN (%s, NULL) | 0
            SELECT count(*) FROM t WHERE (v IN (%s, NULL)) IS NULL | 5
            SELECT count_if(v + 1 NOT IN (%s)) FROM t | 5
            SELECT count(CASE WHEN id > 0 AND 8 DIV id IN (%s) THEN 1 END) FROM t | 5
            SELECT count(*) FROM t WHERE exists(array(v), x -> x NOT IN (%s)) | 4
            """)
    void aLongListKeepsItsNullsAndGuards(String query, long expected) throws SQLException {
        assertThat(lake.value(query.formatted(list(200, ", ", index -> "" + 2 * index))))
                .isEqualTo(expected);
    }

    /** The executor makes a join of five constants, the optimizer of 65. */
    @ParameterizedTest
    @ValueSource(ints = {5, 300})
    void aGuardKeepsRowsFromTheValueOfAList(int length) throws SQLException {
        String in = "8 DIV id NOT IN (" + list(length, ", ", index -> "" + (4 + 5 * index)) + ")";
        for (String condition : List.of(
                "id = 0 OR %s",
                "NOT (id <> 0 AND NOT %s)",
                "CASE WHEN id > 0 THEN %s ELSE true END",
                "coalesce(nullif(id = 0, false), %s)")) {
            String guarded = condition.formatted(in);
            assertThat(lake.column("SELECT id FROM range(3) WHERE " + guarded))
                    .as(condition)
                    .containsExactly(0L, 1L);
            assertThat(lake.column("SELECT " + guarded + " FROM range(3)"))
                    .as(condition)
                    .containsExactly(true, true, false);
        }
        assertThat(lake.column("SELECT id FROM range(3) WHERE id <> 0 AND " + in))
                .containsExactly(1L);
        assertThat(lake.failure("SELECT id FROM range(3) WHERE id = 1 OR " + in).getSQLState())
                .isEqualTo("22012");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8 DIV id IN (4, 9)", "(8 DIV id = 4 OR id = 7)"})
    void aComparisonGuardsALaterTermOfAFilter(String term) throws SQLException {
        assertThat(lake.column("SELECT id FROM range(3) WHERE id <> 0 AND " + term))
                .containsExactly(2L);
    }

    @Test
    void aSearchedListFindsNanAndBothZeros() throws SQLException {
        String list = "double('NaN'), 0D, " + list(300, ", ", index -> index + ".5D");
        assertThat(lake.column("SELECT CASE WHEN x <> '' THEN double(x) IN (" + list
                        + ") END FROM VALUES ('NaN'), ('-0.0'), ('Infinity'), ('') AS v(x)"))
                .containsExactly(true, true, false, null);
    }

    /** Each form turns a number into a value of one type. Without a guard the list is joined, and with one searched. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s - 50",
                "(%s - 50) / 4D",
                "(%s - 50) * 0.5",
                "concat(if(%1$s %% 3 = 0, '😀', 'ｚ'), %1$s)",
                "date_add(DATE '1969-12-01', %s)"
            })
    void aLongNotInHasThreeValues(String form) throws SQLException {
        String evens = list(150, ", ", index -> form.formatted(2 * index));
        for (String more : List.of("", ", NULL")) {
            String notIn = form.formatted("n") + " NOT IN (" + evens + more + ")";
            String expected =
                    "CASE WHEN n % 2 = 0 THEN false WHEN n % 2 = 1 THEN " + (more.isEmpty() ? "true" : "NULL") + " END";
            assertThat(lake.rows("SELECT DISTINCT joined <=> expected, searched <=> expected FROM (SELECT " + expected
                            + " AS expected, " + notIn + " AS joined, CASE WHEN id >= 0 THEN " + notIn
                            + " END AS searched"
                            + " FROM (SELECT id, int(nullif(id, 300)) AS n FROM range(302)))"))
                    .containsExactly("true | true");
        }
    }

    @Test
    void manyDistinctAndFilteredAggregatesKeepTheirGroups() throws SQLException {
        String counts =
                list(40, ", ", index -> "count(DISTINCT least(v, " + index + ")), count_if(id > " + index + ")");
        String expected = list(
                40,
                ", ",
                index -> LongStream.of(2, 5, 8)
                                .map(id -> Math.min(id, index))
                                .distinct()
                                .count() + ", "
                        + LongStream.of(2, 5, 8).filter(id -> id > index).count());

        assertThat(lake.value("SELECT string(a) FROM (SELECT g, array(" + counts
                        + ") AS a FROM t GROUP BY g) WHERE g IS NULL"))
                .isEqualTo("[" + expected + "]");
        assertThat(lake.value("SELECT array_max(array(" + counts + ")) FROM t WHERE id < 0"))
                .isEqualTo(0L);
    }

    @Test
    void aWidePivotHasACellForEachValue() throws SQLException {
        String values = list(365, ", ", index -> index + " AS c" + index);

        assertThat(lake.value(
                        "SELECT concat_ws(' ', c2, c3, c8, c364, again) FROM (SELECT * FROM t PIVOT (sum(v) FOR id IN ("
                                + values + ", 2 AS again))) WHERE g IS NULL"))
                .isEqualTo("2 8 2");
    }

    @Test
    void viewsThatEachReadTheOneBeforeTwiceShareIt() throws SQLException {
        lake.execute("CREATE TEMPORARY VIEW v0 AS SELECT id FROM t");
        for (int level = 1; level <= 24; level++) {
            lake.execute("CREATE TEMPORARY VIEW v%d AS SELECT a.id + 1 AS id FROM v%d a JOIN v%<d b USING (id)"
                    .formatted(level, level - 1));
        }

        assertThat(lake.value("SELECT sum(id) FROM v24 WHERE id > 31")).isEqualTo(65L);
    }

    @Test
    void longChainsOfSetOperationsKeepTheirMeaning() throws SQLException {
        String count = "SELECT count(*) FROM (SELECT id % 5 FROM t";

        assertThat(lake.value(count + list(20, "", index -> " EXCEPT ALL SELECT " + (index + 2)) + ")"))
                .isEqualTo(7L);
        assertThat(lake.value(count + list(20, "", index -> " EXCEPT SELECT " + (index + 2)) + ")"))
                .isEqualTo(2L);
        assertThat(lake.value(count + list(20, "", index -> " UNION SELECT " + index / 2) + ")"))
                .isEqualTo(10L);
        assertThat(lake.value(count + " INTERSECT ALL SELECT id % 2 FROM t".repeat(20) + ")"))
                .isEqualTo(4L);
    }

    @Test
    void refusesNestingThatDoublesTheTimeWithEachLevel() throws SQLException {
        String deep = "array(".repeat(30) + "id" + ")".repeat(30);
        String lambdas = "transform(array(id), x -> ".repeat(17) + "x" + ")".repeat(17);

        assertThat(lake.value("SELECT size(" + deep + ") FROM t LIMIT 1")).isEqualTo(1);
        assertThat(lake.failure("CREATE TABLE deep AS SELECT " + deep + " AS a FROM t")
                        .getSQLState())
                .isEqualTo("54000");
        assertThat(lake.failure("SELECT " + lambdas + " FROM t").getSQLState()).isEqualTo("54000");
    }

    @Test
    void refusesHundredsOfSubqueriesSideBySide() {
        String plain = list(501, ", ", index -> "(SELECT max(id + " + index + ") FROM t)");
        String correlated = list(201, ", ", index -> "(SELECT max(id) FROM t WHERE id < o.id + " + index + ")");

        assertThat(lake.failure("SELECT " + plain).getSQLState()).isEqualTo("54000");
        assertThat(lake.failure("SELECT " + correlated + " FROM t o").getSQLState())
                .isEqualTo("54000");
    }

    @Test
    void refusesHundredsOfSetsSideBySide() {
        String sets = list(301, ", ", index -> "collect_set(id + " + index + ")");

        assertThat(lake.failure("SELECT " + sets + " FROM t").getSQLState()).isEqualTo("54000");
    }

    @Test
    void refusesAPlanThatIsTooDeepForAnyStack() {
        String chain = list(10_000, ", ", index -> "w" + (index + 1) + " AS (SELECT id FROM w" + index + ")");

        assertThat(lake.failure("WITH w0 AS (SELECT 1 AS id), " + chain + " SELECT * FROM w10000")
                        .getSQLState())
                .isEqualTo("54000");
    }

    private static String list(int size, String separator, IntFunction<String> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(separator));
    }
}
