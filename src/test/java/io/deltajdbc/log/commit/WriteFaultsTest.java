package io.deltajdbc.log.commit;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.SnapshotCache;
import io.deltajdbc.session.Session;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.FaultyStorage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails each storage call of each kind of write in turn. The table must be as it was, or as the write leaves it. */
class WriteFaultsTest {
    /** Each call gets one kind of fault, in rotation, unless {@code -DallFaults=true} asks for all. */
    private static final int FAULTS_PER_CALL =
            Boolean.getBoolean("allFaults") ? FaultyStorage.Fault.values().length : 1;

    private static final String FEATURES = "'delta.enableDeletionVectors' = true, 'delta.enableChangeDataFeed' = true";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INSERT INTO t VALUES (4, 'a')",
                "INSERT OVERWRITE t VALUES (4, 'a')",
                "UPDATE t SET id = 9 WHERE id = 1",
                "DELETE FROM t WHERE id = 1",
                "MERGE INTO t USING (VALUES (1), (5)) s(id) ON t.id = s.id WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT VALUES (s.id, 'c')",
                "CREATE TABLE u AS SELECT * FROM t",
                "CREATE TABLE u LOCATION 'u' AS SELECT * FROM t",
                "CREATE OR REPLACE TABLE t AS SELECT 7 AS other",
                "ALTER TABLE t ADD COLUMN extra INT",
                "OPTIMIZE t",
                "RESTORE TABLE t TO VERSION AS OF 0",
                "VACUUM t RETAIN 0 HOURS",
                "BEGIN; INSERT INTO t VALUES (4, 'a'); DELETE FROM t WHERE id = 2; COMMIT"
            })
    void leavesTheOldVersionOrTheNew(String script) throws SQLException, IOException {
        Path original = Files.createDirectory(folder.resolve("original"));
        try (Lake lake = Lake.open(original)) {
            lake.execute("CREATE TABLE t TBLPROPERTIES (" + FEATURES + ") AS VALUES (1, 'a'), (2, 'b') v(id, name)");
            lake.execute("INSERT INTO t VALUES (3, 'a')");
        }
        List<String> before = content(original);
        FaultyStorage faults = new FaultyStorage();
        Path clean = copy(original, "clean");
        assertThat(run(clean, script, faults, Integer.MAX_VALUE, FaultyStorage.Fault.REFUSED))
                .isEmpty();
        List<String> after = content(clean);
        int calls = faults.calls().size();
        for (int attempt = 0; attempt < calls * FAULTS_PER_CALL; attempt++) {
            FaultyStorage.Fault fault = FaultyStorage.Fault.values()[attempt % FaultyStorage.Fault.values().length];
            Path root = copy(original, "attempt" + attempt);
            Optional<SQLException> failure = run(root, script, faults, attempt / FAULTS_PER_CALL, fault);
            List<List<String>> allowed =
                    switch (failure.map(SQLException::getSQLState).orElse("")) {
                        case "" -> List.of(after);
                        case "40003" -> List.of(before, after);
                        case "58030" -> List.of(before);
                        default -> throw new AssertionError(fault + " after " + faults.calls(), failure.orElseThrow());
                    };
            // Files never change, so the same names mean the same table.
            assertThat(allowed)
                    .as("%s after %s gave %s", fault, faults.calls(), failure)
                    .contains(files(root).equals(files(original)) ? before : content(root));
        }
    }

    private static Optional<SQLException> run(
            Path root, String script, FaultyStorage faults, int call, FaultyStorage.Fault fault) throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("retentionDurationCheck", "false");
        faults.heal();
        try (Connection connection = new DeltaConnection(Session.open("jdbc:delta:" + root, properties, faults::wrap));
                Statement statement = connection.createStatement()) {
            faults.failAt(call, fault);
            try {
                for (String sql : script.split("; ", -1)) {
                    statement.execute(sql);
                }
                return Optional.empty();
            } catch (SQLException e) {
                return Optional.of(e);
            }
        }
    }

    /** The schema and rows of each table, rebuilt from its files. */
    private static List<String> content(Path root) throws SQLException {
        List<String> content = new ArrayList<>();
        try (Lake lake = Lake.open(root)) {
            for (String table : List.of("t", "u")) {
                DeltaLog log = new DeltaLog(Storage.local(), Location.of(root.resolve(table)));
                SnapshotCache.SHARED.forget(log);
                if (log.exists()) {
                    content.add(log.latest().schema().toString());
                    content.addAll(lake.rows("SELECT * FROM " + table + " ORDER BY 1"));
                }
            }
        }
        return content;
    }

    private Path copy(Path original, String name) throws IOException {
        Path target = folder.resolve(name);
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(original.relativize(file)));
            }
        }
        return target;
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile)
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }
}
