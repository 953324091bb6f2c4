package io.deltajdbc.plan.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Skipping never changes an answer. No condition is carried past a LIMIT, which turns it off. */
class SkippingPropertyTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int FILTERS = Integer.getInteger("filters", 24);
    private static final String UNSKIPPED = "(SELECT * FROM t LIMIT 1000000)";
    private static final List<String> SHAPES = List.of(
            "SELECT id FROM {t} WHERE {f}",
            "SELECT count(*), min(i), max(day), max(p) FROM {t} WHERE {f}",
            "WITH c AS (SELECT * FROM {t}) SELECT id FROM c WHERE {f} UNION ALL SELECT -id FROM c WHERE {f}",
            "SELECT k, id FROM (SELECT id - 1 AS k FROM {t} WHERE {f}) FULL JOIN {t} ON k = id WHERE {f}",
            "SELECT k, id FROM (SELECT p AS k FROM {t} WHERE p < 2) LEFT JOIN {t} ON k = i AND {f} WHERE {f}",
            "SELECT k, id FROM (SELECT i AS k FROM {t}) JOIN {t} ON k = p WHERE {f}",
            "SELECT id FROM {t} ANTI JOIN (SELECT id + 1 AS k FROM {t} WHERE {f}) ON k = id AND {f}",
            "SELECT id, place FROM (SELECT *, rank() OVER (ORDER BY id) AS place FROM {t}) WHERE {f}");

    private final TimeZone original = TimeZone.getDefault();

    @TempDir
    Path folder;

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(original);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'delta.checkpointPolicy' = 'classic'",
                "'delta.checkpoint.writeStatsAsStruct' = true, 'delta.checkpoint.writeStatsAsJson' = false, 'delta.columnMapping.mode' = 'name'"
            })
    void skippingOnAndOffGiveTheSameRows(String properties) throws SQLException, IOException {
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
        GeneratedFilters generator = new GeneratedFilters(SEED + properties.length());
        try (Lake lake = Lake.open(folder, "timeZone=America/St_Johns")) {
            lake.execute("CREATE TABLE t " + GeneratedFilters.columns()
                    + " TBLPROPERTIES ('delta.enableDeletionVectors' = true, 'delta.checkpointInterval' = 14, "
                    + properties + ")");
            for (int file = 0; file < 12; file++) {
                lake.execute("INSERT INTO t VALUES " + generator.file());
            }
            lake.execute("DELETE FROM t WHERE id % 7 = 3");
            compare(lake, generator);
            lake.execute("INSERT INTO t VALUES " + generator.file());
        }
        Files.delete(folder.resolve("t/_delta_log/00000000000000000013.json"));
        try (Lake lake = Lake.open(folder, "timeZone=America/St_Johns")) {
            compare(lake, generator);
        }
    }

    @Test
    void theFaultsOfOtherWritersChangeNoAnswerAndDeleteNoOtherRow() throws SQLException, IOException {
        GeneratedFilters generator = new GeneratedFilters(SEED);
        try (Lake lake = Lake.open(folder)) {
            lake.execute("CREATE TABLE t " + GeneratedFilters.columns());
            for (int file = 0; file < 12; file++) {
                lake.execute("INSERT INTO t VALUES " + generator.file());
            }
        }
        Random random = new Random(SEED);
        FalseStatistics.rewrite(folder.resolve("t"), statistics -> falsify(statistics, random));

        try (Lake lake = Lake.open(folder)) {
            compare(lake, generator);
            lake.connection().setAutoCommit(false);
            for (int round = 0; round < FILTERS / 2; round++) {
                String filter = generator.filter(1);
                Object[] parameters = generator.takeParameters();
                List<String> staying =
                        lake.rows("SELECT id FROM " + UNSKIPPED + " WHERE " + filter + " IS NOT TRUE", parameters);
                lake.execute("DELETE FROM t WHERE " + filter, parameters);
                assertThat(lake.rows("SELECT id FROM t"))
                        .as("%s with %s", filter, Arrays.toString(parameters))
                        .containsExactlyInAnyOrderElementsOf(staying);
                lake.connection().rollback();
            }
        }
    }

    /** Miscounts rows and nulls, clamps decimals, swaps bounds, and widens bounds that still pass for tight. */
    private static void falsify(JsonObject statistics, Random random) {
        Map<String, @Nullable Object> minima = FalseStatistics.section(statistics, "minValues");
        Map<String, @Nullable Object> maxima = FalseStatistics.section(statistics, "maxValues");
        long rows = random.nextLong(1, 4);
        statistics.with("numRecords", rows);
        FalseStatistics.section(statistics, "nullCount").replaceAll((column, nulls) -> random.nextBoolean() ? 0 : rows);
        maxima.computeIfPresent("m", (column, bound) -> ((BigDecimal) bound).min(BigDecimal.valueOf(Long.MAX_VALUE)));
        minima.computeIfPresent("i", (column, bound) -> Math.min((Long) bound, -1));
        if (random.nextBoolean()) {
            minima.compute("day", (column, least) -> maxima.put(column, least));
        }
    }

    private static void compare(Lake lake, GeneratedFilters generator) throws SQLException {
        int skipping = 0;
        for (int round = 0; round < FILTERS; round++) {
            String query = round % 2 == 0 ? SHAPES.get(0) : generator.pick(SHAPES);
            query = Pattern.compile("\\{f}")
                    .matcher(query)
                    .replaceAll(place -> Matcher.quoteReplacement(generator.filter(2)));
            Object[] parameters = generator.takeParameters();
            assertThat(lake.rows(query.replace("{t}", "t"), parameters))
                    .as("%s with %s", query, Arrays.toString(parameters))
                    .containsExactlyInAnyOrderElementsOf(lake.rows(query.replace("{t}", UNSKIPPED), parameters));
            String plan = lake.column("EXPLAIN " + query.replace("{t}", "t"), parameters)
                    .toString();
            skipping += Pattern.compile("\\b(\\d+) of (?!\\1 )\\d+ files")
                            .matcher(plan)
                            .find()
                    ? 1
                    : 0;
        }
        assertThat(skipping).as("queries that skipped a file").isGreaterThan(FILTERS / 3);
    }
}
