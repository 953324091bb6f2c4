package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.delta.DeltaLog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Spark and Kernel use the tables at each step of a commit to two, after which the driver settles it. */
class SeveralTablesTest extends SharedTable {
    private static final String HISTORY = "SELECT operation FROM (DESCRIBE HISTORY a) WHERE operation LIKE 'TRANS%'";

    /** The last version that each table's log has when the commit gets no further. The primary is {@code b}. */
    enum Step {
        CLAIMED(2, 1),
        DECIDED(2, 2),
        PUBLISHED(3, 2);

        final int lastOfA;
        final int lastOfB;

        Step(int lastOfA, int lastOfB) {
            this.lastOfA = lastOfA;
            this.lastOfB = lastOfB;
        }
    }

    @ParameterizedTest
    @EnumSource
    void othersReadAppendAndCheckpoint(Step step) throws IOException, SQLException {
        driver("CREATE TABLE a (v STRING) TBLPROPERTIES ('delta.enableDeletionVectors' = 'true',"
                + " 'delta.enableRowTracking' = 'true', 'delta.enableInCommitTimestamps' = 'true',"
                + " 'delta.enableChangeDataFeed' = 'true')");
        driver("CREATE TABLE b (v STRING)");
        driver("INSERT INTO a VALUES ('kept'), ('old')");
        driver("INSERT INTO b VALUES ('kept'), ('old')");
        driver("BEGIN");
        driver("UPDATE a SET v = 'new' WHERE v = 'old'");
        driver("UPDATE b SET v = 'new' WHERE v = 'old'");
        driver("COMMIT");
        Path lake = Files.createDirectory(root.resolve("stopped"));
        Path a = copy("a", step.lastOfA, lake);
        Path b = copy("b", step.lastOfB, lake);

        appendAndCheckpoint(a, step == Step.PUBLISHED ? "[new]" : "[old]");
        appendAndCheckpoint(b, step == Step.CLAIMED ? "[old]" : "[new]");
        try (DriverEngine next = new DriverEngine(lake)) {
            next.run("INSERT INTO a VALUES ('then')");
            next.run("INSERT INTO b VALUES ('then')");
            assertThat(next.run(HISTORY).contains("[TRANSACTION ABORT]")).isEqualTo(step == Step.CLAIMED);
        }

        String outcome = step == Step.CLAIMED ? "[old]" : "[new]";
        for (Path table : List.of(a, b)) {
            spark("INSERT INTO " + name(table) + " VALUES ('z')");
            assertThat(both("SELECT v FROM " + name(table)))
                    .containsExactly("[kept]", outcome, "[spark]", "[then]", "[z]")
                    .isEqualTo(new KernelReader().strings(table, "v"));
        }
        assertThat(both("SELECT count(DISTINCT _metadata.row_id) FROM " + name(a)))
                .containsExactly("[5]");
        assertThat(both("SELECT v FROM table_changes('" + name(a) + "', 2) WHERE _change_type = 'update_postimage'"))
                .isEqualTo(step == Step.CLAIMED ? List.of() : List.of("[new]"));
    }

    @SuppressWarnings("deprecation") // The other form of checkpoint needs Spark's internal snapshot.
    private void appendAndCheckpoint(Path table, String seen) throws IOException {
        assertThat(spark("SELECT v FROM " + name(table)))
                .containsExactly("[kept]", seen)
                .isEqualTo(new KernelReader().strings(table, "v"));
        spark("INSERT INTO " + name(table) + " VALUES ('spark')");
        DeltaLog.forTable(sparkEngine.session(), table.toString()).checkpoint();
        assertThat(table.resolve("_delta_log/_last_checkpoint")).exists();
    }

    /** Copies a table with all its data files, and its log up to a version. */
    private Path copy(String table, int lastVersion, Path lake) throws IOException {
        try (Stream<Path> files = Files.walk(root.resolve(table))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (!name.matches("\\d{20}\\..*") || Long.parseLong(name.substring(0, 20)) <= lastVersion) {
                    Files.copy(file, lake.resolve(root.relativize(file)));
                }
            }
        }
        return lake.resolve(table);
    }

    private static String name(Path table) {
        return "delta.`" + table + "`";
    }
}
