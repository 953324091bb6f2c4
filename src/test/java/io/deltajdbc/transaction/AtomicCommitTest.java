package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.session.Session;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.FaultyStorage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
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

    @Test
    void anUndecidedClaimOnAPrimaryIsNotReadThrough() throws SQLException {
        dieAfterPuts(2, "INSERT INTO a VALUES (1)", "INSERT INTO b VALUES (1)");
        // The next owner must not find the first transaction and finish it.
        try (Connection second = dyingAfterPuts(1)) {
            Path away = root.resolve("away");
            assertThat(root.resolve("a").toFile().renameTo(away.toFile())).isTrue();
            assertThatThrownBy(() -> insertInto(second, "b", "c")).isInstanceOf(SQLException.class);
            assertThat(away.toFile().renameTo(root.resolve("a").toFile())).isTrue();
        }

        try (Lake reader = Lake.open(root, "readOnly=true")) {
            assertThat(reader.rows(COUNTS)).containsExactly("1 | 1 | 0");
        }
    }

    @Test
    void aPartThatAnotherEngineHasMadeImpossibleIsNotReadThrough() throws SQLException {
        lake.execute("INSERT INTO a VALUES (1)");
        dieAfterPuts(2, "UPDATE a SET n = 2", "INSERT INTO b VALUES (1)");
        rewriteAsAnotherEngine("a");

        try (Lake reader = Lake.open(root, "readOnly=true")) {
            assertThat(reader.column("SELECT n FROM a")).containsExactly(1);
            assertThat(reader.warnings("SELECT n FROM a"))
                    .singleElement()
                    .asString()
                    .contains("another engine");
        }
    }

    @Test
    void anotherEnginesChangeBeforeTheDecisionIsAnOrdinaryLostRace() throws SQLException {
        lake.execute("INSERT INTO a VALUES (1)");
        try (Connection owner = afterPuts(1, storage -> storage, () -> rewriteAsAnotherEngine("a"))) {
            commit(owner, "UPDATE a SET n = 2", "INSERT INTO b VALUES (1)");
        }

        assertThat(lake.rows("SELECT * FROM a, b")).containsExactly("2 | 1");
    }

    @Test
    void rowsThatAreReadThroughHaveTheirIds() throws SQLException {
        lake.execute("ALTER TABLE a SET TBLPROPERTIES ('delta.enableRowTracking' = 'true')");
        dieAfterPuts(3);

        String ids = "SELECT _metadata.row_id, _metadata.row_commit_version FROM a";
        try (Lake reader = Lake.open(root, "readOnly=true")) {
            assertThat(reader.rows(ids)).containsExactly("0 | 3").isEqualTo(lake.rows(ids));
        }
    }

    @Test
    void anotherConnectionPublishesAllThatAPartHolds() throws Exception {
        lake.execute(
                "CREATE OR REPLACE TABLE a (id BIGINT GENERATED ALWAYS AS IDENTITY, n INT, p STRING) PARTITIONED BY (p)"
                        + " TBLPROPERTIES ('delta.compatibility.symlinkFormatManifest.enabled' = 'true',"
                        + " 'delta.enableChangeDataFeed' = 'true', 'delta.checkpointInterval' = '1')");
        lake.execute("INSERT INTO a (n, p) VALUES (1, 'x')");
        try (Connection owner = watching("a/_delta_log", () -> {
            if (Files.exists(root.resolve("b/_delta_log/00000000000000000001.json"))) {
                throw ErrorCode.STORAGE.exception("Out of reach.");
            }
        })) {
            commit(
                    owner,
                    "SET mergeSchema = true",
                    "UPDATE a SET n = 2",
                    "SET txnAppId = app",
                    "SET txnVersion = 7",
                    "INSERT INTO a BY NAME SELECT 3 AS n, 'y %' AS p, 'more' AS added",
                    "INSERT INTO b VALUES (1)");
        }
        assertThat(root.resolve("a/_symlink_format_manifest/p=y %25")).doesNotExist();

        for (String readOnly : List.of("true", "false")) {
            try (Lake next = Lake.open(root, "readOnly=" + readOnly)) {
                assertThat(next.rows("SELECT n, p, added FROM a ORDER BY id"))
                        .containsExactly("2 | 'x' | NULL", "3 | 'y %' | 'more'");
                assertThat(next.rows("SHOW TRANSACTIONS a"))
                        .singleElement()
                        .asString()
                        .startsWith("'app' | 7");
            }
        }
        lake.execute("INSERT INTO a (n, p) VALUES (4, 'x')");
        assertThat(lake.value("SELECT count(DISTINCT id) FROM a")).isEqualTo(3L);
        assertThat(lake.column("SELECT n FROM table_changes('a', 2)")).containsExactlyInAnyOrder(1, 1, 2, 3, 4);
        assertThat(root.resolve("a/_symlink_format_manifest/p=y %25/manifest")).isNotEmptyFile();
    }

    @Test
    void vacuumSparesTheFilesOfAClaim() throws Exception {
        dieAfterPuts(3);
        try (Stream<Path> files = Files.list(root.resolve("a"))) {
            files.forEach(file -> file.toFile().setLastModified(0));
        }

        assertThat(lake.rows("VACUUM a DRY RUN")).isEmpty();
    }

    @Test
    void aClaimIsFinishedThroughALinkFromElsewhere(@TempDir Path elsewhere) throws Exception {
        dieAfterPuts(3);
        Files.createSymbolicLink(elsewhere.resolve("a"), root.resolve("a"));

        try (Lake linked = Lake.open(elsewhere)) {
            assertThat(linked.value("SELECT count(*) FROM delta.`a`")).isEqualTo(1L);
        }
    }

    @Test
    void aMovedLakeIsFinishedWhereItLies(@TempDir Path elsewhere) throws Exception {
        dieAfterPuts(3);
        for (String table : List.of("a", "b", "c")) {
            Files.move(root.resolve(table), elsewhere.resolve(table));
        }

        try (Lake moved = Lake.open(elsewhere)) {
            assertThat(moved.rows(COUNTS)).containsExactly("1 | 1 | 1");
        }
    }

    @Test
    void oneTableUnderTwoNamesIsRefusedWhole() throws Exception {
        lake.execute("INSERT INTO a VALUES (1)");
        Files.createSymbolicLink(root.resolve("alias"), root.resolve("a"));

        assertThatThrownBy(() -> commit(lake.connection(), "UPDATE a SET n = 2", "UPDATE delta.`alias` SET n = 3"))
                .hasFieldOrPropertyWithValue("SQLState", "25000");
        assertThat(lake.column("SELECT n FROM a")).containsExactly(1);
    }

    @Test
    void aSerializableTransactionIsNotHeldUpByItsOwnClaim() throws Exception {
        Files.createSymbolicLink(root.resolve("alias"), root.resolve("a"));
        lake.connection().setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);

        lake.execute("INSERT INTO a SELECT count(n) FROM delta.`alias`");

        assertThat(lake.column("SELECT n FROM a")).containsExactly(0);
    }

    @Test
    void theWaitForAClaimCanBeCancelled() throws Exception {
        dieAfterPuts(1);
        // A claim from the future is not overdue, however long the writer takes to reach it.
        Path claim = root.resolve("a/_delta_log/00000000000000000001.json");
        Files.writeString(claim, Files.readString(claim).replace("\"time\":", "\"time\":9"));
        AtomicReference<Statement> waiting = new AtomicReference<>();
        AtomicInteger looks = new AtomicInteger();
        try (Connection writer = watching("c/_delta_log", () -> {
                    if (looks.incrementAndGet() == 50) {
                        waiting.get().cancel();
                    }
                });
                Statement insert = writer.createStatement()) {
            waiting.set(insert);

            assertThatThrownBy(() -> insert.execute("INSERT INTO a VALUES (1)"))
                    .hasFieldOrPropertyWithValue("SQLState", ErrorCode.CANCELLED.sqlState());
        }
        assertThat(operations("c")).containsExactly("CREATE TABLE");
    }

    @Test
    void aStreamDoesNotJoinNewRowsToAnOlderTable() throws SQLException {
        insertInto(lake.connection(), "a", "b");
        lake.execute("CREATE STREAM joined AS INSERT INTO c SELECT n FROM STREAM(a) JOIN b USING (n)");
        AtomicBoolean once = new AtomicBoolean();
        try (Connection runner = watching("c/_delta_log", () -> {
                    if (!once.getAndSet(true)) {
                        commit(lake.connection(), "INSERT INTO a VALUES (2)", "INSERT INTO b VALUES (2)");
                    }
                });
                Statement statement = runner.createStatement()) {
            statement.execute("RUN STREAM joined");
            statement.execute("RUN STREAM joined");
        }

        assertThat(lake.column("SELECT n FROM c")).containsExactlyInAnyOrder(1, 2);
    }

    /** Moves the rows to another file, as a compaction does, without regard to any claim. */
    private void rewriteAsAnotherEngine(String table) {
        Path folder = root.resolve(table);
        try (Stream<Path> log = Files.list(folder.resolve("_delta_log"));
                Lake past = Lake.open(root, "readOnly=true")) {
            long version = log.filter(file -> file.toString().endsWith(".json")).count();
            Path file = folder.resolve(
                    (String) past.value("SELECT _metadata.file_name FROM " + table + " VERSION AS OF 1"));
            Files.copy(file, folder.resolve("compacted.parquet"));
            Files.writeString(folder.resolve("_delta_log/%020d.json".formatted(version)), """
                    {"remove":{"path":"%s","dataChange":false}}
                    {"add":{"path":"compacted.parquet","partitionValues":{},"size":%d,"modificationTime":0,"dataChange":false}}
                    """.formatted(
                            file.getFileName(), Files.size(file)));
        } catch (IOException | SQLException e) {
            throw new AssertionError(e);
        }
    }

    /** A connection that does something before each storage call that names a path. */
    private Connection watching(String path, Executable action) throws SQLException {
        return open(storage -> (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    if (Arrays.toString(arguments).contains(path)) {
                        action.execute();
                    }
                    try {
                        return method.invoke(storage, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    /** Commits to all three tables through storage that is out of reach after so many commits. */
    private void dieAfterPuts(int puts) throws SQLException {
        dieAfterPuts(puts, inserts("a", "b", "c"));
    }

    private void dieAfterPuts(int puts, String... statements) throws SQLException {
        try (Connection dying = dyingAfterPuts(puts)) {
            commit(dying, statements);
        } catch (SQLException died) {
            assertThat(died.getSQLState()).isEqualTo("58030");
        }
    }

    private Connection dyingAfterPuts(int puts) throws SQLException {
        FaultyStorage faults = new FaultyStorage();
        return afterPuts(puts, faults::wrap, () -> faults.failAt(0, FaultyStorage.Fault.CUT_OFF));
    }

    private Connection afterPuts(int puts, UnaryOperator<Storage> wrapper, Runnable action) throws SQLException {
        AtomicInteger left = new AtomicInteger(puts);
        return open(storage -> FaultyStorage.afterPut(wrapper.apply(storage), won -> {
            if (left.decrementAndGet() == 0) {
                action.run();
            }
            return won;
        }));
    }

    private Connection open(UnaryOperator<Storage> wrapper) throws SQLException {
        return new DeltaConnection(Session.open("jdbc:delta:" + root, new Properties(), wrapper));
    }

    private List<Object> operations(String table) throws SQLException {
        return lake.column("SELECT operation FROM (DESCRIBE HISTORY " + table + ")");
    }

    private static void insertInto(Connection connection, String... tables) throws SQLException {
        commit(connection, inserts(tables));
    }

    private static String[] inserts(String... tables) {
        return Stream.of(tables)
                .map(table -> "INSERT INTO " + table + " VALUES (1)")
                .toArray(String[]::new);
    }

    private static void commit(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("BEGIN");
            for (String sql : statements) {
                statement.execute(sql);
            }
            statement.execute("COMMIT");
        }
    }
}
