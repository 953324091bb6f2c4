package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.session.Session;
import io.deltajdbc.testing.FaultyStorage;
import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicCommitTest {
    private static final String COUNTS =
            "SELECT (SELECT count(*) FROM a), (SELECT count(*) FROM b), (SELECT count(*) FROM c)";

    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void createTables() throws SQLException {
        lake = Lake.open(root);
        for (String table : List.of("a", "b", "c")) {
            lake.execute("CREATE TABLE " + table + " (n INT)");
        }
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void eachTableButTheLastIsClaimedFirst() throws SQLException {
        insertInto(lake.connection(), "c", "a", "b");

        assertThat(lake.rows(COUNTS)).containsExactly("1 | 1 | 1");
        assertThat(operations("a")).containsExactly("WRITE", "TRANSACTION CLAIM", "CREATE TABLE");
        assertThat(operations("c")).containsExactly("WRITE", "CREATE TABLE");
        assertThat(lake.rows("SHOW TRANSACTIONS a")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a, c", "c, a", "a, b"})
    void aReaderThatHasSeenOneTableBeforeSeesTheOthersBefore(String first, String later) throws SQLException {
        insertInto(lake.connection(), "a", "b", "c");
        try (Lake reader = Lake.open(root, "readOnly=true")) {
            reader.connection().setAutoCommit(false);
            assertThat(reader.value("SELECT count(*) FROM " + first)).isEqualTo(1L);
            for (int more = 0; more < 5; more++) {
                insertInto(lake.connection(), "a", "b", "c");
            }

            assertThat(reader.value("SELECT count(*) FROM " + later)).isEqualTo(1L);
            assertThat(reader.rows(COUNTS)).containsExactly("1 | 1 | 1");
        }
    }

    @Test
    void aReaderAlsoLeavesOutWhatFollowsFromATransactionThatItLacks() throws SQLException {
        try (Lake reader = Lake.open(root)) {
            reader.connection().setAutoCommit(false);
            reader.value("SELECT count(*) FROM a");
            insertInto(lake.connection(), "a", "c");
            insertInto(lake.connection(), "b", "c");

            assertThat(reader.rows(COUNTS)).containsExactly("0 | 0 | 0");
        }
    }

    @Test
    void aDecidedTransactionIsReadThroughAndThenFinished() throws SQLException {
        dieAfterPuts(3);

        try (Lake reader = Lake.open(root, "readOnly=true")) {
            assertThat(reader.rows(COUNTS)).containsExactly("1 | 1 | 1");
            assertThat(reader.column("SELECT operation FROM (DESCRIBE HISTORY a)"))
                    .startsWith("TRANSACTION CLAIM");
        }
        lake.value("SELECT count(*) FROM c");
        assertThat(operations("a")).startsWith("WRITE");
        assertThat(operations("b")).startsWith("WRITE");
    }

    @Test
    void anUndecidedTransactionIsAbortedByTheNextWriter() throws SQLException {
        dieAfterPuts(2);

        assertThat(lake.rows(COUNTS)).containsExactly("0 | 0 | 0");
        insertInto(lake.connection(), "a", "b");
        assertThat(lake.rows(COUNTS)).containsExactly("1 | 1 | 0");
        assertThat(operations("c")).startsWith("TRANSACTION ABORT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DROP TABLE c", "ALTER TABLE c RENAME TO d"})
    void thePrimaryDoesNotGoBeforeItsTransactionIsFinished(String statement) throws SQLException {
        dieAfterPuts(3);
        lake.execute(statement);

        assertThat(lake.rows("SELECT (SELECT count(*) FROM a), (SELECT count(*) FROM b)"))
                .containsExactly("1 | 1");
    }

    /** Commits to all three tables through storage that is out of reach after so many commits. */
    private void dieAfterPuts(int puts) throws SQLException {
        FaultyStorage faults = new FaultyStorage();
        AtomicInteger left = new AtomicInteger(puts);
        Session session = Session.open(
                "jdbc:delta:" + root,
                new Properties(),
                storage -> FaultyStorage.afterPut(faults.wrap(storage), won -> {
                    if (left.decrementAndGet() == 0) {
                        faults.failAt(0, FaultyStorage.Fault.CUT_OFF);
                    }
                    return won;
                }));
        try (Connection dying = new DeltaConnection(session)) {
            insertInto(dying, "a", "b", "c");
        } catch (SQLException died) {
            assertThat(died.getSQLState()).isEqualTo("58030");
        }
    }

    private List<Object> operations(String table) throws SQLException {
        return lake.column("SELECT operation FROM (DESCRIBE HISTORY " + table + ")");
    }

    private static void insertInto(Connection connection, String... tables) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("BEGIN");
            for (String table : tables) {
                statement.execute("INSERT INTO " + table + " VALUES (1)");
            }
            statement.execute("COMMIT");
        }
    }
}
