package io.deltajdbc.it.migrations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Several instances of an application migrate one database. No script here is harmless to run twice. */
@Timeout(300)
class InstancesTest {
    private static final List<String> SCRIPTS = List.of(
            "CREATE TABLE applied (step INT);",
            "INSERT INTO applied VALUES (1);",
            "INSERT INTO applied VALUES (2);",
            "ALTER TABLE applied ADD COLUMN note VARCHAR(10); INSERT INTO applied (step) VALUES (3);");

    @TempDir
    Path scripts;

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void stopProcesses() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @EnumSource
    void threadsApplyEachMigrationOnce(Tool tool) throws Exception {
        Db db = Db.delta(folder);
        tool.write(scripts, SCRIPTS);
        Callable<Void> instance = () -> {
            tool.migrate(db.url(), scripts);
            return null;
        };
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Void> finished : threads.invokeAll(List.of(instance, instance, instance))) {
                finished.get();
            }
        } finally {
            threads.shutdownNow();
        }
        assertThat(db.rows("SELECT step FROM applied ORDER BY step")).containsExactly("1", "2", "3");
    }

    @ParameterizedTest
    @EnumSource
    void processesApplyEachMigrationOnce(Tool tool) throws Exception {
        Db db = Db.delta(folder);
        tool.write(scripts, SCRIPTS);
        Process other = start(tool, db.url());
        tool.migrate(db.url(), scripts);

        assertThat(other.waitFor()).isZero();
        assertThat(db.rows("SELECT step FROM applied ORDER BY step")).containsExactly("1", "2", "3");
    }

    @ParameterizedTest
    @EnumSource
    void aKilledHolderLosesTheLock(Tool tool) throws Exception {
        Db db = Db.delta(folder);
        String url = db.url() + "?migrationLease=2&threads=1";
        String endless = "INSERT INTO applied SELECT max(hash(id)) FROM range(1000000000000);";
        tool.write(scripts, List.of(SCRIPTS.get(0), endless));
        Process holder = start(tool, url);
        String holders = tool == Tool.FLYWAY
                ? "SELECT script FROM flyway_schema_history WHERE installed_rank < 0 AND EXISTS (SELECT 1 FROM flyway_schema_history WHERE version = '1')"
                : "SELECT lockedby FROM databasechangeloglock WHERE locked AND EXISTS (SELECT 1 FROM databasechangelog)";
        Set<String> renewals = new HashSet<>();
        while (renewals.size() < 3) {
            assertThat(holder.isAlive()).isTrue();
            Thread.sleep(200);
            if (!db.rows("SHOW TABLES LIKE 'applied'").isEmpty()) {
                renewals.addAll(db.rows(holders));
            }
        }
        holder.destroyForcibly().waitFor();
        assertThat(db.rows(holders)).hasSize(1);

        tool.write(scripts, SCRIPTS);
        tool.migrate(url, scripts);
        assertThat(db.rows("SELECT step FROM applied ORDER BY step")).containsExactly("1", "2", "3");
        assertThat(db.rows(holders)).isEmpty();
    }

    /** Returns as the process begins to migrate. */
    private Process start(Tool tool, String url) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Tool.class.getName(),
                        tool.name(),
                        url,
                        scripts.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        processes.add(process);
        assertThat(process.inputReader().readLine()).isEqualTo("ready");
        process.getOutputStream().close();
        return process;
    }
}
