package io.deltajdbc.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.deltajdbc.command.Result;
import io.deltajdbc.engine.RunControl;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.testing.Interrupter;
import io.deltajdbc.testing.Lake;
import io.deltajdbc.types.RowCursor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cancels, timeouts, closing from another thread, and statements too deep for their caller's stack. */
class InterruptionTest {
    private static final String ENDLESS =
            "INSERT INTO t SELECT max(a.id + b.id) FROM range(10000000) a, range(10000000) b";

    @TempDir
    Path root;

    @Test
    void aTimeoutLeavesTheTransactionUsable() {
        try (Session session = open()) {
            session.setAutoCommit(false);
            run(session, "INSERT INTO t VALUES (1)", RunControl.unlimited(new Warnings()));

            assertThatThrownBy(() -> run(session, ENDLESS, new RunControl(0, Duration.ofMillis(50), new Warnings())))
                    .isInstanceOfSatisfying(
                            DeltaException.class,
                            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.TIMED_OUT));
            assertThat(run(session, "UPDATE t SET x = 2", RunControl.unlimited(new Warnings())))
                    .isEqualTo(Result.Count.of(1));
        }
    }

    @Test
    void aTimeoutAlsoStopsTheWaitForLaterRows() {
        try (Session session = open()) {
            RunControl control = new RunControl(0, Duration.ofSeconds(2), new Warnings());
            Result.Rows result = (Result.Rows) run(
                    session, "SELECT id FROM range(1000000000000000) WHERE id < 3000000 OR id * 2 % 4 = 1", control);
            try (RowCursor rows = control.timed(result.cursor())) {
                assertThatThrownBy(() -> {
                            while (rows.next()) {
                                rows.get(0);
                            }
                        })
                        .hasMessageContaining("timeout of 2 s");
            }
        }
    }

    @Test
    void closingFromAnotherThreadStopsTheStatementAndLeavesNoFile() throws IOException {
        Session session = open();
        session.setAutoCommit(false);
        run(session, "INSERT INTO t VALUES (1)", RunControl.unlimited(new Warnings()));
        RunControl control = RunControl.unlimited(new Warnings());
        CompletableFuture<Result> running =
                CompletableFuture.supplyAsync(() -> run(session, ENDLESS, control), task -> new Thread(task).start());
        while (control.progress().isEmpty() && !running.isDone()) {
            control.sleep(Duration.ofMillis(5));
        }
        session.close();

        assertThatThrownBy(running::join).hasMessageContaining("connection was closed");
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.map(Path::toString)).noneMatch(file -> file.endsWith(".parquet"));
        }
    }

    @Test
    void aCancelThatComesDuringTheCommitDoesNotDisownIt() throws SQLException {
        open().close();
        Interrupter interrupter = new Interrupter();
        try (Connection connection = interrupter.connect(root);
                Statement statement = connection.createStatement();
                Lake lake = Lake.open(root)) {
            interrupter.beforeNextCommit(() -> {
                statement.cancel();
                return true;
            });

            assertThat(statement.executeUpdate("INSERT INTO t VALUES (1)")).isEqualTo(1);
            assertThat(lake.value("SELECT x FROM t")).isEqualTo(1L);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INSERT INTO t SELECT count(*) FROM range(2) WHERE repeat('1,', 99 + int(id)) RLIKE '^(.*?,){30}P'",
                "INSERT INTO t SELECT size(split(repeat('1,', 99), '^(.*?,){30}P'))",
                "INSERT INTO t SELECT levenshtein(repeat('a', 9000000), repeat('b', 9000000))",
                ENDLESS
            })
    void aTimeoutOrAnInterruptEndsAStatementWhereverItIs(String sql) throws Exception {
        try (Session session = open()) {
            assertThatThrownBy(() -> run(session, sql, new RunControl(0, Duration.ofMillis(100), new Warnings())))
                    .hasMessageContaining("timeout");

            FutureTask<Boolean> interrupted = new FutureTask<>(() -> {
                assertThatThrownBy(() -> run(session, sql, RunControl.unlimited(new Warnings())))
                        .hasMessageContaining("interrupted");
                return Thread.interrupted();
            });
            Thread caller = new Thread(interrupted);
            caller.start();
            caller.join(100);
            caller.interrupt();

            assertThat(interrupted.get()).isTrue();
            assertThat(run(session, "DELETE FROM t", RunControl.unlimited(new Warnings())))
                    .isEqualTo(Result.Count.of(0));
        }
    }

    @Test
    void aThreadThatIsAlreadyInterruptedStillCommitsRollsBackAndCloses(@TempDir Path folder) throws SQLException {
        try (Lake other = Lake.open(folder);
                Connection connection = DriverManager.getConnection("jdbc:delta:" + folder);
                Statement statement = connection.createStatement()) {
            other.execute("CREATE TABLE kept (n INT)");
            connection.setAutoCommit(false);
            int number = 0;
            for (Executable end : List.<Executable>of(connection::commit, connection::rollback, connection::close)) {
                statement.execute("INSERT INTO kept VALUES (" + ++number + ")");
                Thread.currentThread().interrupt();
                try {
                    assertDoesNotThrow(end);
                } finally {
                    assertThat(Thread.interrupted()).isTrue();
                }
            }
            assertThat(other.column("SELECT n FROM kept")).containsExactly(1);
            assertThat(folder.resolve("kept").toFile().list()).hasSize(2);
        }
    }

    @Test
    void theExecutorDoesNotUseTheCallersStack() throws Exception {
        try (Lake lake = Lake.open(root)) {
            FutureTask<Object> query = new FutureTask<>(() -> lake.value("SELECT 1" + " EXCEPT SELECT 2".repeat(40)));
            new Thread(null, query, "small", 192 << 10).start();

            assertThat(query.get()).isEqualTo(1);
        }
    }

    @Test
    void deepViewsRunOnASmallStack() throws SQLException, InterruptedException, ExecutionException {
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TEMPORARY VIEW v0 AS SELECT 0 AS x");
            for (int level = 1; level < 100; level++) {
                lake.execute("CREATE TEMPORARY VIEW v" + level + " AS SELECT x + 1 AS x FROM v" + (level - 1));
            }
            FutureTask<Object> query = new FutureTask<>(() -> lake.value("SELECT x FROM v99"));
            new Thread(null, query, "small", 256 << 10).start();

            assertThat(query.get()).isEqualTo(99);
            assertThat(lake.failure("CREATE TEMPORARY VIEW v100 AS SELECT * FROM v99")
                            .getSQLState())
                    .isEqualTo("54000");
        }
    }

    private Session open() {
        Session session = Session.open("jdbc:delta:" + root, new Properties());
        run(session, "CREATE TABLE t (x BIGINT)", RunControl.unlimited(new Warnings()));
        return session;
    }

    private static Result run(Session session, String sql, RunControl control) {
        return session.execute(session.prepare(sql), List.of(), control);
    }
}
