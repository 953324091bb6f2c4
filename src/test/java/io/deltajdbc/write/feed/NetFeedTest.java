package io.deltajdbc.write.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The feed of a transaction on a table that holds (1, 'a'), (2, 'b') and (2, 'b'). */
class NetFeedTest {
    @TempDir
    Path root;

    @Test
    void tellsEachKindOfChangeWithoutTheStatesInBetween() throws SQLException {
        assertThat(feedOf(
                        "INSERT INTO t VALUES (3, map('k', 'c')), (4, NULL)",
                        "UPDATE t SET m = map('k', 'x') WHERE id = 1",
                        "UPDATE t SET m = map('k', 'y') WHERE id = 1",
                        "DELETE FROM t WHERE id IN (2, 4)"))
                .containsExactlyInAnyOrder(
                        "'insert' | 3 | 'c'",
                        "'update_preimage' | 1 | 'a'",
                        "'update_postimage' | 1 | 'y'",
                        "'delete' | 2 | 'b'",
                        "'delete' | 2 | 'b'");
    }

    @Test
    void aRowThatIsInsertedAndUpdatedIsInserted() throws SQLException {
        assertThat(feedOf("INSERT INTO t VALUES (3, NULL)", "UPDATE t SET m = map('k', 'c') WHERE id = 3"))
                .containsExactly("'insert' | 3 | 'c'");
    }

    @Test
    void aRowThatIsUpdatedAndDeletedIsDeleted() throws SQLException {
        assertThat(feedOf("UPDATE t SET id = 7 WHERE id = 1", "DELETE FROM t WHERE id = 7"))
                .containsExactly("'delete' | 1 | 'a'");
    }

    @Test
    void aRowThatComesAndGoesLeavesNoTrace() throws SQLException {
        assertThat(feedOf("INSERT INTO t VALUES (3, NULL)", "DELETE FROM t WHERE id = 3"))
                .isEmpty();
    }

    private List<String> feedOf(String... statements) throws SQLException {
        try (Lake lake = Lake.open(root)) {
            lake.execute(
                    "CREATE TABLE t (id INT, m MAP<STRING, STRING>) TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true')");
            lake.execute("INSERT INTO t VALUES (1, map('k', 'a')), (2, map('k', 'b')), (2, map('k', 'b'))");
            lake.execute("BEGIN");
            for (String statement : statements) {
                lake.execute(statement);
            }
            lake.execute("COMMIT");
            return lake.rows("SELECT _change_type, id, m['k'] FROM table_changes('t', 1) WHERE _commit_version > 1");
        }
    }
}
