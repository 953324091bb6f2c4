package io.deltajdbc.command.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.engine.RunControl;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitCoordinator;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.session.Session;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class VacuumTest {
    @TempDir
    Path root;

    private Path table;
    private Lake lake;

    @BeforeEach
    void open() throws SQLException {
        table = root.resolve("t");
        lake = Lake.open(root, "retentionDurationCheck=false");
        lake.execute("CREATE TABLE t (id INT, _p STRING) PARTITIONED BY (_p) TBLPROPERTIES"
                + " ('delta.enableDeletionVectors' = 'true', 'delta.enableChangeDataFeed' = 'true')");
        lake.execute("INSERT INTO t VALUES (1, 'a %2F+é'), (2, 'a %2F+é'), (3, 'a %2F+é'), (4, 'b')");
        lake.execute("DELETE FROM t WHERE id = 1");
        lake.execute("DELETE FROM t WHERE id IN (2, 4)");
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void keepsWhatRecentVersionsNeedHoweverOldTheFiles() throws SQLException, IOException {
        Path orphan = Files.writeString(table.resolve("part-" + UUID.randomUUID() + ".parquet"), "");
        List<Path> before = files();
        ageAll();
        lake.execute("VACUUM t");

        assertThat(orphan).doesNotExist();
        assertThat(files()).hasSize(before.size() - 1);
        assertThat(lake.column("SELECT id FROM t VERSION AS OF 2 ORDER BY id")).containsExactly(2, 3, 4);
        assertThat(lake.column("SELECT id FROM table_changes('t', 2)")).containsExactlyInAnyOrder(1, 2, 4);
    }

    @Test
    void makesRoomForItsOwnCommitsOnAFullDisk() throws SQLException, IOException {
        int before = files().size();
        assertThat(vacuumWhileWritesFail(3, "No space left on device")).isEmpty();

        assertThat(files()).hasSize(2);
        assertThat(lake.column("SELECT id FROM t")).containsExactly(3);
        assertThat(lake.column("SELECT operation FROM (DESCRIBE HISTORY t LIMIT 2)"))
                .containsExactly("VACUUM END", "VACUUM START");
        assertThat(lake.value("SELECT operationMetrics.numDeletedFiles FROM (DESCRIBE HISTORY t LIMIT 1)"))
                .isEqualTo(String.valueOf(before - 2));
    }

    @Test
    void warnsIfTheDiskStaysFull() throws SQLException, IOException {
        assertThat(vacuumWhileWritesFail(Integer.MAX_VALUE, "Disk quota exceeded"))
                .singleElement()
                .asString()
                .contains("still full");
        assertThat(files()).hasSize(2);
        assertThat(lake.column("SELECT id FROM t")).containsExactly(3);
    }

    @Test
    void deletesNothingIfItsStartFailsForAnotherReason() throws IOException {
        List<Path> before = files();
        assertThatThrownBy(() -> vacuumWhileWritesFail(1, "permission denied"))
                .hasMessageContaining("permission denied");
        assertThat(files()).isEqualTo(before);
    }

    /** Commits fail until so many files have been deleted. Returns the warnings. */
    private List<String> vacuumWhileWritesFail(int deletions, String reason) {
        AtomicInteger missing = new AtomicInteger(deletions);
        UnaryOperator<Storage> full = storage -> (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("putIfAbsent") && missing.get() > 0) {
                        throw ErrorCode.STORAGE.exception("Cannot write: %s.", reason);
                    }
                    Object result = method.invoke(storage, arguments);
                    if (method.getName().equals("delete") && result.equals(true)) {
                        missing.decrementAndGet();
                    }
                    return result;
                });
        Warnings warnings = new Warnings();
        try (Session session =
                Session.open("jdbc:delta:" + root + "?retentionDurationCheck=false", new Properties(), full)) {
            session.execute(session.prepare("VACUUM t RETAIN 0 HOURS"), List.of(), RunControl.unlimited(warnings));
        }
        return warnings.messages();
    }

    @Test
    void withoutRetentionLeavesOnlyTheLiveFileAndItsVector() throws SQLException, IOException {
        List<Path> before = files();
        assertThat(lake.column("VACUUM t RETAIN 0 HOURS DRY RUN")).hasSize(before.size() - 2);
        assertThat(files()).isEqualTo(before);
        lake.execute("VACUUM '" + table + "' RETAIN 0 HOURS");

        assertThat(files()).hasSize(2);
        assertThat(lake.column("SELECT id FROM t")).containsExactly(3);
        assertThat(lake.failure("SELECT id FROM t VERSION AS OF 1").getMessage())
                .contains("VACUUM");
        assertThat(lake.column("SELECT operation FROM (DESCRIBE HISTORY t LIMIT 2) ORDER BY version"))
                .containsExactly("VACUUM START", "VACUUM END");
    }

    @Test
    void goesByTheTablesOwnRetention() throws SQLException, IOException {
        lake.execute("SET retentionDurationCheck = true");
        assertThat(lake.failure("VACUUM t RETAIN 167.5 HOURS").getMessage()).contains("168", "retentionDurationCheck");
        lake.execute("ALTER TABLE t SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = 'interval 0 hours')");
        lake.execute("VACUUM t RETAIN 1 HOURS");
        assertThat(lake.column("SELECT id FROM t VERSION AS OF 1")).hasSize(4);
        lake.execute("VACUUM t");

        assertThat(files()).hasSize(2);
    }

    @Test
    void sparesTheFilesOfAWriterThatHasNotCommitted() throws SQLException {
        try (Lake writer = Lake.open(root)) {
            writer.execute("BEGIN");
            writer.execute("INSERT INTO t VALUES (5, 'b'), (6, 'b')");
            writer.execute("DELETE FROM t WHERE id = 5");
            lake.execute("VACUUM t RETAIN 0 HOURS");
            writer.execute("COMMIT");
        }
        assertThat(lake.column("SELECT id FROM t ORDER BY id")).containsExactly(3, 6);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void leavesAloneLinksHiddenFilesAndOtherTables() throws SQLException, IOException {
        Path outside =
                Files.writeString(Files.createDirectory(root.resolve("outside")).resolve("data.parquet"), "");
        Path link = Files.createSymbolicLink(table.resolve("linked"), outside.getParent());
        Path hidden = Files.writeString(
                Files.createDirectory(table.resolve("_checkpoints")).resolve("0"), "");
        Path junk = Files.writeString(table.resolve("junk.txt"), "");
        String inner = "delta.`" + table.resolve("inner") + "`";
        lake.execute("CREATE TABLE other AS SELECT 7 AS id");
        Files.move(root.resolve("other"), table.resolve("inner"));
        ageAll();
        lake.execute("VACUUM t RETAIN 0 HOURS");

        assertThat(List.of(outside, link, hidden)).allMatch(Files::exists);
        assertThat(junk).doesNotExist();
        assertThat(lake.column("SELECT id FROM " + inner)).containsExactly(7);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLiveFilesThatTheLogReachesByAnotherPath() throws SQLException, IOException {
        Path alias = Files.createSymbolicLink(root.resolve("_alias"), table);
        DeltaLog log = new DeltaLog(Storage.local(), Location.of(table));
        Transaction transaction = Transaction.begin(log.latest());
        transaction.snapshot().files().forEach(file -> {
            transaction.stage(file.remove());
            transaction.stage(file.withPaths(alias.toUri() + file.path(), file.deletionVector()));
        });
        transaction.commit(Author.UNKNOWN, CommitCoordinator.NONE).orThrow();
        lake.execute("VACUUM t RETAIN 0 HOURS");

        assertThat(lake.column("SELECT id FROM t")).containsExactly(3);
    }

    @Test
    void aVacuumedVersionCannotBeCloned() throws SQLException {
        lake.execute("SET retentionDurationCheck = false");
        lake.execute("VACUUM t RETAIN 0 HOURS");

        assertThat(lake.failure("CREATE OR REPLACE TABLE t SHALLOW CLONE t VERSION AS OF 1")
                        .getMessage())
                .contains("removed by VACUUM");
        assertThat(lake.column("SELECT id FROM t")).containsExactly(3);
    }

    @Test
    void restoreStandsBackWhileAVacuumRuns() throws SQLException {
        Transaction vacuum = Transaction.begin(new DeltaLog(Storage.local(), Location.of(table)).latest());
        vacuum.record(Operation.named("VACUUM START"));
        vacuum.commit(Author.UNKNOWN, CommitCoordinator.NONE).orThrow();

        assertThat(lake.failure("RESTORE TABLE t TO VERSION AS OF 1").getMessage())
                .contains("has not ended");
    }

    private void ageAll() throws IOException {
        FileTime old = FileTime.from(Instant.now().minus(Duration.ofDays(30)));
        for (Path file : files()) {
            Files.setLastModifiedTime(file, old);
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(table)) {
            return files.filter(file ->
                            Files.isRegularFile(file) && !file.toString().contains(DeltaLog.FOLDER))
                    .sorted()
                    .toList();
        }
    }
}
