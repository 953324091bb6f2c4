package io.deltajdbc.command.ddl;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableRewriteTest {
    private static final int ROWS = 12;

    @Test
    void losesNoRowThatIsInsertedMeanwhile(@TempDir Path root) throws Exception {
        ExecutorService other = Executors.newSingleThreadExecutor();
        try (Lake lake = Lake.open(root);
                Lake writer = Lake.open(root)) {
            lake.execute("CREATE TABLE t AS SELECT 0 AS c0");
            try (Statement alter = lake.connection().createStatement()) {
                alter.execute("ALTER TABLE t RENAME c0 TO c1");
                assertThat(alter.getWarnings().getMessage()).contains("written anew");
            }

            Future<?> inserts = other.submit(() -> {
                for (int row = 1; row <= ROWS; row++) {
                    writer.execute("INSERT INTO t VALUES (?)", row);
                }
                return null;
            });
            for (int name = 1; name < 4; name++) {
                lake.execute("ALTER TABLE t RENAME c" + name + " TO c" + (name + 1));
            }
            inserts.get();

            assertThat(lake.column("SELECT c4 FROM t ORDER BY 1"))
                    .containsExactlyElementsOf(
                            IntStream.rangeClosed(0, ROWS).boxed().toList());
        } finally {
            other.shutdown();
        }
    }

    @Test
    void givesEachRowOfABatchItsOwnDefaultUuid(@TempDir Path root) throws Exception {
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE t (id CHAR(36) DEFAULT (uuid()), v INT)");
            try (PreparedStatement insert = lake.connection().prepareStatement("INSERT INTO t (v) VALUES (?)")) {
                for (int row = 0; row < ROWS; row++) {
                    insert.setInt(1, row);
                    insert.addBatch();
                }
                insert.executeBatch();
            }
            assertThat(lake.column("SELECT DISTINCT id FROM t")).hasSize(ROWS);
        }
    }
}
