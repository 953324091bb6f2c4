package io.deltajdbc.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.Collections;
import java.util.List;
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

class UniqueCheckTest {
    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void connect() throws SQLException {
        lake = Lake.open(root);
    }

    @AfterEach
    void disconnect() throws SQLException {
        lake.close();
    }

    @Test
    void namesTheConstraintAndTheValue() throws SQLException {
        lake.execute("CREATE TABLE t (a INT, b STRING, CONSTRAINT One UNIQUE (a, b))");
        SQLException failure = lake.failure("INSERT INTO t VALUES (1, 'x'), (1, 'y'), (1, 'x')");
        assertThat((Throwable) failure)
                .isInstanceOf(SQLIntegrityConstraintViolationException.class)
                .hasMessageContaining("unique constraint \"One\" of default.t")
                .hasMessageContaining("(a, b) = (1, x)");
    }

    /** The first try searches the file, the second hashes it, and the third has the hashes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            BIGINT        | id
            SMALLINT      | -id
            STRING        | concat(repeat('x', 5000), id)
            STRING        | concat(repeat('é', 40), id)
            BINARY        | cast(cast(id AS STRING) AS BINARY)
            DECIMAL(30,2) | id / 4
            DOUBLE        | CASE id WHEN 4 THEN double('NaN') ELSE id END
            TIMESTAMP     | timestamp_micros(id)
            """)
    void findsADuplicateWithAndWithoutTheFilesHashes(String type, String value) throws SQLException {
        lake.execute("CREATE TABLE t (k " + type + ")");
        lake.execute("INSERT INTO t SELECT " + value + " FROM range(0, 10, 2)");
        lake.execute("ALTER TABLE t ADD PRIMARY KEY (k)");
        for (int attempt = 0; attempt < 3; attempt++) {
            assertThat(lake.failure("INSERT INTO t SELECT " + value + " FROM range(4, 5)")
                            .getSQLState())
                    .isEqualTo("23505");
        }
        assertThat(lake.execute("INSERT INTO t SELECT " + value + " FROM range(3, 4)"))
                .isEqualTo(1);
    }

    @Test
    void doesNotOpenAFileWhoseHashesRuleTheKeyOut() throws SQLException, IOException {
        lake.execute("CREATE TABLE t (k BIGINT, v INT)");
        lake.execute("INSERT INTO t SELECT id, 0 FROM range(0, 1000, 10)");
        lake.execute("ALTER TABLE t ADD PRIMARY KEY (k)");
        lake.execute("INSERT INTO t VALUES (1, 0)");
        lake.execute("INSERT INTO t VALUES (2, 0)");
        lake.execute("UPDATE t SET v = 1 WHERE k = 500");
        try (Stream<Path> files = Files.list(root.resolve("t"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".parquet")).toList()) {
                Files.delete(file);
            }
        }
        assertThat(lake.execute("INSERT INTO t VALUES (3, 0)")).isEqualTo(1);
    }

    @Test
    void checksLoadsTooLargeToHash() throws SQLException {
        lake.execute("CREATE TABLE t (k BIGINT PRIMARY KEY)");
        assertThat(lake.failure("INSERT INTO t SELECT id % 69999 FROM range(70000)")
                        .getSQLState())
                .isEqualTo("23505");
        lake.execute("INSERT INTO t SELECT id FROM range(70000)");
        assertThat(lake.failure("INSERT INTO t SELECT id FROM range(69999, 140000)")
                        .getSQLState())
                .isEqualTo("23505");
        assertThat(lake.failure("INSERT INTO t SELECT -id FROM range(300)").getSQLState())
                .isEqualTo("23505");
    }

    @Test
    void aTransactionCannotCommitAKeyThatAnotherTookMeanwhile() throws SQLException {
        lake.execute("CREATE TABLE t (k INT PRIMARY KEY)");
        try (Lake other = Lake.open(root)) {
            lake.connection().setAutoCommit(false);
            lake.execute("INSERT INTO t VALUES (1), (3)");
            other.execute("INSERT INTO t VALUES (0), (2), (4)");
            lake.connection().commit();

            lake.execute("INSERT INTO t VALUES (5)");
            other.execute("INSERT INTO t VALUES (5)");
            assertThatThrownBy(lake.connection()::commit)
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            failure -> assertThat(failure.getSQLState()).isEqualTo("23505"));
            assertThat(other.column("SELECT k FROM t ORDER BY k")).containsExactly(0, 1, 2, 3, 4, 5);
        }
    }

    @Test
    void eachKeyGoesToOneOfTheThreadsThatRaceForIt() throws Exception {
        lake.execute("CREATE TABLE t (k INT PRIMARY KEY)");
        Callable<Integer> writer = () -> {
            int inserted = 0;
            try (Lake own = Lake.open(root)) {
                for (int key = 0; key < 8; key++) {
                    try {
                        own.execute("INSERT INTO t VALUES (?)", key);
                        inserted++;
                    } catch (SQLException failure) {
                        assertThat(failure.getSQLState()).isEqualTo("23505");
                    }
                }
            }
            return inserted;
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            int inserted = 0;
            for (Future<Integer> each : threads.invokeAll(Collections.nCopies(4, writer))) {
                inserted += each.get();
            }
            assertThat(inserted).isEqualTo(8);
        } finally {
            threads.shutdown();
        }
        assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(8L);
    }

    @Test
    void aBatchWithADuplicateAddsNothing() throws SQLException {
        lake.execute("CREATE TABLE t (k INT PRIMARY KEY)");
        try (PreparedStatement insert = lake.connection().prepareStatement("INSERT INTO t VALUES (?)")) {
            for (int key : List.of(1, 2, 1)) {
                insert.setInt(1, key);
                insert.addBatch();
            }
            assertThatThrownBy(insert::executeBatch)
                    .isInstanceOfSatisfying(
                            BatchUpdateException.class,
                            failure -> assertThat(failure.getSQLState()).isEqualTo("23505"));
        }
        assertThat(lake.column("SELECT k FROM t")).isEmpty();
    }

    @Test
    void aBatchMayTakeAValueThatAnEarlierEntryGaveUp() throws SQLException {
        lake.execute("CREATE TABLE t (k INT PRIMARY KEY, seat INT UNIQUE)");
        lake.execute("INSERT INTO t VALUES (1, 1), (2, 2)");
        try (PreparedStatement update = lake.connection().prepareStatement("UPDATE t SET seat = ? WHERE k = ?")) {
            for (int[] move : new int[][] {{7, 1}, {8, 1}, {7, 2}}) {
                update.setInt(1, move[0]);
                update.setInt(2, move[1]);
                update.addBatch();
            }
            assertThat(update.executeBatch()).containsExactly(1, 1, 1);
        }
        assertThat(lake.rows("SELECT * FROM t ORDER BY k")).containsExactly("1 | 8", "2 | 7");
    }

    @Test
    void anotherEnginesDuplicatesCountButBlockNothingElse() throws SQLException, IOException {
        lake.execute("CREATE TABLE t (k INT PRIMARY KEY, v INT)");
        lake.execute("INSERT INTO t VALUES (1, 1), (7, 2)");
        lake.execute("CREATE TABLE loose AS SELECT 7 AS k, 3 AS v UNION ALL SELECT 9, 4");
        appendFilesOf("loose", "t");

        assertThat(lake.failure("INSERT INTO t VALUES (9, 0)").getSQLState()).isEqualTo("23505");
        assertThat(lake.execute("INSERT INTO t VALUES (8, 0)")).isEqualTo(1);
        assertThat(lake.execute("UPDATE t SET k = k, v = v + 10")).isEqualTo(5);
        assertThat(lake.execute("UPDATE t SET k = 2 WHERE k = 1")).isEqualTo(1);
        assertThat(lake.execute("UPDATE t SET k = 6 WHERE v = 13")).isEqualTo(1);
        assertThat(lake.column("SELECT k FROM t ORDER BY k")).containsExactly(2, 6, 7, 8, 9);
    }

    /** As a writer that knows nothing of keys would. */
    private void appendFilesOf(String from, String to) throws IOException {
        List<String> adds = Files.readAllLines(root.resolve(from + "/_delta_log/00000000000000000000.json")).stream()
                .filter(line -> line.startsWith("{\"add\""))
                .map(line -> line.replace(
                        "\"path\":\"", "\"path\":\"" + root.resolve(from).toUri()))
                .toList();
        Files.write(root.resolve(to + "/_delta_log/00000000000000000002.json"), adds);
    }
}
