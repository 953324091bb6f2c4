package io.deltajdbc.command.dml;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Cells;
import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Applies the same generated changes to the driver and to H2, with maintenance in between. {@code -Dseed} and {@code -Dsteps} try others. */
class GeneratedChangesTest {
    private static final long SEED = Long.getLong("seed", 20);
    private static final int STEPS = Integer.getInteger("steps", 20);

    private static final int COMMITS_BETWEEN_UPKEEP = 3;
    private static final List<String> UPKEEP = List.of(
            "OPTIMIZE t",
            "OPTIMIZE t ZORDER BY (id, v) VORDER",
            "REORG TABLE t APPLY (PURGE)",
            "ALTER TABLE t SET TBLPROPERTIES ('delta.enableDeletionVectors' = true, 'delta.checkpointInterval' = 2)",
            "ALTER TABLE t SET TBLPROPERTIES ('delta.enableDeletionVectors' = false)",
            "ALTER TABLE t SET TBLPROPERTIES ('delta.enableRowTracking' = true, 'delta.checkpointPolicy' = 'v2')");

    @TempDir
    Path root;

    @ParameterizedTest(name = "{0}, {1} statements a commit")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "" | 1
            TBLPROPERTIES ('delta.enableDeletionVectors' = 'true', 'delta.enableChangeDataFeed' = 'true') | 1
            PARTITIONED BY (p) TBLPROPERTIES ('delta.columnMapping.mode' = 'id', 'delta.enableChangeDataFeed' = 'true', 'delta.enableRowTracking' = 'true') | 1
            PARTITIONED BY (p) TBLPROPERTIES ('delta.columnMapping.mode' = 'name', 'delta.enableChangeDataFeed' = 'true', 'delta.enableDeletionVectors' = 'true') | 4
            """)
    void agreesWithH2AtEveryVersion(String clauses, int statementsPerCommit) throws SQLException {
        ChangeGenerator generator = new ChangeGenerator(SEED + clauses.length());
        Random random = new Random(SEED + clauses.length());
        Map<Long, List<String>> versions = new TreeMap<>();
        try (Lake lake = Lake.open(root);
                Connection h2 = DriverManager.getConnection("jdbc:h2:mem:");
                Statement oracle = h2.createStatement()) {
            lake.execute("CREATE TABLE t (id INT, v INT, s STRING, p INT) " + clauses);
            oracle.execute("CREATE TABLE t (id INT, v INT, s VARCHAR, p INT)");
            lake.connection().setAutoCommit(statementsPerCommit == 1);
            for (int done = 1; done <= STEPS; done++) {
                ChangeGenerator.Step step = generator.next();
                long expectedCount = 0;
                for (String sql : step.oracle()) {
                    expectedCount += oracle.executeUpdate(sql);
                }
                List<String> expected = rows(oracle);
                assertThat(lake.execute(step.sql())).as(step.sql()).isEqualTo(expectedCount);
                assertThat(lake.rows("SELECT * FROM t")).as(step.sql()).containsExactlyInAnyOrderElementsOf(expected);
                if (done % statementsPerCommit == 0) {
                    if (statementsPerCommit > 1) {
                        lake.connection().commit();
                    }
                    versions.put(latest(lake), expected);
                }
                if (done % (statementsPerCommit * COMMITS_BETWEEN_UPKEEP) == 0) {
                    maintain(lake, versions, random);
                }
            }

            assertThat(versions).hasSizeGreaterThan(STEPS / statementsPerCommit / 2);
            for (Map.Entry<Long, List<String>> version : versions.entrySet()) {
                assertThat(lake.rows("SELECT * FROM t VERSION AS OF " + version.getKey()))
                        .as("version %d", version.getKey())
                        .containsExactlyInAnyOrderElementsOf(version.getValue());
            }
            if (clauses.contains("ChangeDataFeed")) {
                checkFeedReplays(lake, versions);
            }
        }
    }

    /** Restores an earlier version and then the current one, and rearranges the table. Its rows end as they were. */
    private static void maintain(Lake lake, Map<Long, List<String>> versions, Random random) throws SQLException {
        List<Long> known = List.copyOf(versions.keySet());
        for (long version : List.of(known.get(random.nextInt(known.size())), latest(lake))) {
            lake.execute("RESTORE TABLE t TO VERSION AS OF " + version);
            versions.put(latest(lake), versions.get(version));
        }
        lake.execute(UPKEEP.get(random.nextInt(UPKEEP.size())));
    }

    private static long latest(Lake lake) throws SQLException {
        return (Long) lake.value("DESCRIBE HISTORY t LIMIT 1");
    }

    /** A version may take away only rows that the one before it had, and must leave exactly its own. */
    private static void checkFeedReplays(Lake lake, Map<Long, List<String>> versions) throws SQLException {
        List<String> feed = lake.rows("SELECT _commit_version, _change_type, id, v, s, p FROM table_changes('t', 0)");
        List<String> replayed = new ArrayList<>();
        versions.forEach((version, expected) -> {
            List<String> preimages = changes(feed, version, "update_preimage");
            List<String> postimages = changes(feed, version, "update_postimage");
            assertThat(postimages).as("updates of version %d", version).hasSameSizeAs(preimages);
            for (List<String> gone : List.of(preimages, changes(feed, version, "delete"))) {
                gone.forEach(row -> assertThat(replayed.remove(row))
                        .as("version %d takes away %s", version, row)
                        .isTrue());
            }
            replayed.addAll(postimages);
            replayed.addAll(changes(feed, version, "insert"));
            assertThat(replayed).as("replay to version %d", version).containsExactlyInAnyOrderElementsOf(expected);
        });
    }

    private static List<String> changes(List<String> feed, long version, String type) {
        String prefix = version + " | '" + type + "' | ";
        return feed.stream()
                .filter(row -> row.startsWith(prefix))
                .map(row -> row.substring(prefix.length()))
                .toList();
    }

    private static List<String> rows(Statement oracle) throws SQLException {
        try (ResultSet rows = oracle.executeQuery("SELECT * FROM t")) {
            return Cells.rows(rows, Cells.allColumns(rows));
        }
    }
}
