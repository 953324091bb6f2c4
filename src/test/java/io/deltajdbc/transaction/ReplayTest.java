package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Cells;
import io.deltajdbc.testing.Lake;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows conflict, not files: all the rows of each table here lie in one file. */
class ReplayTest {
    @TempDir
    Path root;

    private Lake first;
    private Lake second;

    @BeforeEach
    void createTables() throws SQLException {
        first = Lake.open(root);
        second = Lake.open(root);
        first.execute("CREATE TABLE stock AS SELECT * FROM VALUES (1, 10), (2, 10) AS v(id, qty)");
        first.execute("CREATE TABLE orders (item INT, note STRING)");
        first.connection().setAutoCommit(false);
    }

    @AfterEach
    void close() throws SQLException {
        first.close();
        second.close();
    }

    @Test
    void changesToOtherRowsOfTheFileBothCommit() throws SQLException {
        sell(first, 1);
        sell(second, 2);
        first.execute("COMMIT");

        assertThat(second.rows("SELECT * FROM stock ORDER BY id")).containsExactly("1 | 9", "2 | 9");
        assertThat(second.column("SELECT item FROM orders")).containsExactlyInAnyOrder(1, 2);
    }

    @Test
    void readModifyWriteOfOneRowLosesNoUpdate() throws SQLException {
        sell(first, 1);
        sell(second, 1);

        assertThat(first.failure("COMMIT").getSQLState()).isEqualTo("40001");
        assertThat(second.rows("SELECT qty, (SELECT count(*) FROM orders) FROM stock WHERE id = 1"))
                .containsExactly("9 | 1");
    }

    @Test
    void incrementsOfOneRowBothCount() throws SQLException {
        first.execute("UPDATE stock SET qty = qty + 1 WHERE id = 1");
        second.execute("UPDATE stock SET qty = qty + 5 WHERE id = 1");
        first.execute("COMMIT");

        assertThat(second.value("SELECT qty FROM stock WHERE id = 1")).isEqualTo(16);
    }

    @Test
    void anotherCountIsAConflict() throws SQLException {
        assertThat(first.execute("UPDATE stock SET qty = 0 WHERE id = 1 AND qty = 10"))
                .isEqualTo(1);
        second.execute("UPDATE stock SET qty = 5 WHERE id = 1");

        assertThat(first.failure("COMMIT").getSQLState()).isEqualTo("40001");
    }

    @Test
    void anErrorThatWasSeenMustComeAgain() throws SQLException {
        assertThat(first.failure("SELECT 1 / (qty - 10) FROM stock WHERE id = 2")
                        .getSQLState())
                .isEqualTo("22012");
        first.execute("UPDATE stock SET qty = 0 WHERE id = 1");
        second.execute("UPDATE stock SET qty = 5 WHERE id = 2");

        assertThat(first.failure("COMMIT").getSQLState()).isEqualTo("40001");
    }

    @Test
    void timesAndRandomValuesKeepTheirFirstResults() throws SQLException {
        first.execute("INSERT INTO orders SELECT int(id), concat_ws(' ', uuid(), uuid(), rand(), now()) FROM range(3)");
        List<Object> notes = first.column("SELECT note FROM orders ORDER BY item");
        sell(first, 1);
        second.execute("UPDATE stock SET qty = 5 WHERE id = 2");
        first.execute("COMMIT");

        assertThat(second.column("SELECT note FROM orders WHERE note IS NOT NULL ORDER BY item"))
                .isEqualTo(notes);
        assertThat(notes.stream()
                        .flatMap(note -> Stream.of(note.toString().split(" ")).limit(2)))
                .doesNotHaveDuplicates()
                .allMatch(uuid -> UUID.fromString(uuid).version() == 4);
    }

    @Test
    void savepointsAndBatchesAreReplayed() throws SQLException {
        try (PreparedStatement batch = first.connection().prepareStatement("INSERT INTO orders VALUES (?, 'batch')")) {
            for (int item = 1; item <= 2; item++) {
                batch.setInt(1, item);
                batch.addBatch();
            }
            batch.executeBatch();
        }
        first.execute("SAVEPOINT kept");
        first.execute("DELETE FROM orders");
        first.execute("ROLLBACK TO SAVEPOINT kept");
        first.execute("UPDATE stock SET qty = 0 WHERE id = 1");
        second.execute("UPDATE stock SET qty = 5 WHERE id = 2");
        first.execute("COMMIT");

        assertThat(second.column("SELECT item FROM orders")).containsExactlyInAnyOrder(1, 2);
        assertThat(second.rows("SELECT * FROM stock ORDER BY id")).containsExactly("1 | 0", "2 | 5");
    }

    @Test
    void aTableThatWasOnlyReadIsReplayedAtItsOldVersion() throws SQLException {
        second.execute("CREATE TABLE staging AS SELECT 7 AS qty");
        first.execute("UPDATE stock SET qty = (SELECT max(qty) FROM staging) WHERE id = 1");
        second.execute("UPDATE staging SET qty = 8");
        second.execute("UPDATE stock SET qty = 5 WHERE id = 2");
        first.execute("COMMIT");

        assertThat(second.value("SELECT qty FROM stock WHERE id = 1")).isEqualTo(7);
    }

    @Test
    void aChangeThatReadAFileIsNotReplayed() throws Exception {
        Files.writeString(root.resolve("new.csv"), "id,qty\n3,1\n");
        first.execute("INSERT INTO stock SELECT * FROM read_files('new.csv')");
        first.execute("UPDATE stock SET qty = 0 WHERE id = 1");
        Files.writeString(root.resolve("new.csv"), "id,qty\n4,2\n");
        second.execute("UPDATE stock SET qty = 5 WHERE id = 2");

        assertThat(first.failure("COMMIT").getSQLState()).isEqualTo("40001");
    }

    @ParameterizedTest
    @CsvSource({"1, 40001", "2,"})
    void forUpdateProtectsTheRowsThatItRead(int changed, String state) throws SQLException {
        first.value("SELECT qty FROM stock WHERE id = 1 FOR UPDATE");
        first.execute("INSERT INTO orders VALUES (1, NULL)");
        second.execute("UPDATE stock SET qty = 0 WHERE id = ?", changed);

        assertThat(stateOfCommit(first)).isEqualTo(state);
        assertThat(second.value("SELECT count(*) FROM orders")).isEqualTo(state == null ? 1L : 0L);
    }

    @Test
    void forUpdateMakesThreadsWaitRatherThanFail() throws Exception {
        Callable<Void> buyer = () -> {
            try (Lake lake = Lake.open(root)) {
                lake.connection().setAutoCommit(false);
                int left = (Integer) lake.value("SELECT qty FROM stock WHERE id = ? FOR UPDATE", 1);
                lake.execute("UPDATE stock SET qty = ? WHERE id = 1", left - 1);
                // The lock must outlast the race that this makes the commit lose.
                second.execute("UPDATE stock SET qty = qty + 1 WHERE id = 2");
                lake.execute("COMMIT");
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        for (Future<Void> done : threads.invokeAll(Collections.nCopies(4, buyer))) {
            done.get();
        }
        threads.shutdown();

        assertThat(second.value("SELECT qty FROM stock WHERE id = 1")).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({Connection.TRANSACTION_SERIALIZABLE + ", 40001", Connection.TRANSACTION_REPEATABLE_READ + ","})
    void writeSkewFailsOnlyWhenSerializable(int isolation, String state) throws SQLException {
        second.connection().setAutoCommit(false);
        first.connection().setTransactionIsolation(isolation);
        second.connection().setTransactionIsolation(isolation);
        first.value("SELECT count(*) FROM orders");
        second.value("SELECT sum(qty) FROM stock");
        first.execute("DELETE FROM stock");
        second.execute("INSERT INTO orders VALUES (1, NULL)");
        second.execute("COMMIT");

        assertThat(stateOfCommit(first)).isEqualTo(state);
    }

    @Test
    void rowsThatAreReadAfterTheCommitAreThoseOfTheRunThatWon() throws SQLException {
        try (Statement statement = first.connection().createStatement();
                ResultSet returned =
                        statement.executeQuery("UPDATE stock SET qty = qty + 1 WHERE id = 1 RETURNING qty")) {
            second.execute("UPDATE stock SET qty = qty + 1 WHERE id = 1");
            first.execute("COMMIT");

            assertThat(Cells.rows(returned, Cells.allColumns(returned))).containsExactly("12");
        }
    }

    @Test
    void aCursorGoesOnFromWhereItWas() throws SQLException {
        first.execute("UPDATE stock SET qty = 0 WHERE id = 1");
        try (Statement statement = first.connection().createStatement();
                ResultSet rows = statement.executeQuery("SELECT qty FROM stock ORDER BY id")) {
            rows.next();
            second.execute("UPDATE stock SET qty = 5 WHERE id = 2");
            first.execute("COMMIT");

            assertThat(rows.getInt(1)).isZero();
            assertThat(Cells.rows(rows, Cells.allColumns(rows))).containsExactly("5");
        }
    }

    @Test
    void valuesOfEveryKindAreComparedByContent() throws SQLException {
        first.rows("""
                SELECT qty, parse_json('{"a":1}'), X'00', array(X'01'), map(1, X'02'), struct(X'03', parse_json('1')),
                  double('NaN'), INTERVAL 1 DAY, INTERVAL 1 MONTH, now() FROM stock WHERE id = 1""");
        sell(first, 1);
        sell(second, 2);

        assertThat(stateOfCommit(first)).isNull();
    }

    @Test
    void aResultThatHasLostAColumnIsAConflict() throws SQLException {
        first.rows("SELECT * FROM stock");
        first.execute("DELETE FROM stock WHERE id = 1");
        second.execute("CREATE OR REPLACE TABLE stock AS SELECT id FROM stock");

        assertThat(stateOfCommit(first)).isEqualTo("40001");
    }

    @Test
    void aChangeIsNotReplayedOnOtherRowsThanTheApplicationSaw() throws SQLException {
        second.execute("INSERT INTO orders VALUES (1, NULL)");
        assertThat(first.value("SELECT count(*) FROM orders")).isEqualTo(1L);
        first.execute("UPDATE stock SET qty = (SELECT count(*) FROM orders) WHERE id = 1");
        second.connection().setAutoCommit(false);
        sell(second, 2);
        second.execute("COMMIT");

        assertThat(stateOfCommit(first)).isEqualTo("40001");
    }

    @Test
    void largeValuesAreNotKeptForAReplay() throws SQLException {
        first.column("SELECT array(repeat('x', 4000000)) FROM stock");
        first.execute("UPDATE stock SET qty = 0 WHERE id = 1");
        second.execute("UPDATE stock SET qty = 5 WHERE id = 2");

        assertThat(stateOfCommit(first)).isEqualTo("40001");
    }

    @ParameterizedTest
    @CsvSource({"3, 23505", "4,"})
    void aKeyIsCheckedAgain(int rival, String state) throws SQLException {
        second.execute("ALTER TABLE stock ADD UNIQUE (id)");
        first.execute("INSERT INTO stock VALUES (3, 1), (5, 1)");
        first.execute("INSERT INTO orders VALUES (3, NULL)");
        second.execute("INSERT INTO stock VALUES (?, 2)", rival);

        assertThat(stateOfCommit(first)).isEqualTo(state);
        assertThat(second.value("SELECT count(*) FROM orders")).isEqualTo(state == null ? 1L : 0L);
    }

    private static void sell(Lake lake, int item) throws SQLException {
        int left = (Integer) lake.value("SELECT qty FROM stock WHERE id = ?", item);
        lake.execute("UPDATE stock SET qty = ? WHERE id = ?", left - 1, item);
        lake.execute("INSERT INTO orders VALUES (?, NULL)", item);
    }

    private static String stateOfCommit(Lake lake) {
        try {
            lake.execute("COMMIT");
            return null;
        } catch (SQLException failure) {
            return failure.getSQLState();
        }
    }
}
