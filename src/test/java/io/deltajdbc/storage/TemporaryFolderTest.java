package io.deltajdbc.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFolderTest {
    @TempDir
    Path parent;

    /** Holds a folder until it is killed. */
    static final class Owner {
        private Owner() {}

        public static void main(String[] arguments) throws IOException {
            try (TemporaryFolder folder = new TemporaryFolder(Path.of(arguments[0]))) {
                System.out.println(Files.writeString(folder.path().resolve("spilled"), "rows"));
                System.in.read();
            }
        }
    }

    @Test
    void removesTheFolderOfAKilledProcessAndNothingElse() throws IOException, InterruptedException {
        Path notOurs = Files.writeString(
                Files.createDirectory(parent.resolve("delta-jdbc-notes")).resolve("a"), "mine");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process owner = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Owner.class.getName(), parent.toString())
                .start();
        try (TemporaryFolder first = new TemporaryFolder(parent);
                TemporaryFolder second = new TemporaryFolder(parent)) {
            Path spilled = Path.of(owner.inputReader(UTF_8).readLine());
            Path own = first.path();
            assertThat(spilled).exists();

            owner.destroyForcibly().waitFor();
            assertThat(second.path()).isDirectory();
            assertThat(spilled.getParent()).doesNotExist();
            assertThat(own).isDirectory();
        } finally {
            owner.destroyForcibly();
        }
        assertThat(parent.toFile().list()).containsExactly("delta-jdbc-notes");
        assertThat(notOurs).exists();
    }

    @Test
    void queriesSpillAgainEachTimeTheFolderWasCleaned() throws SQLException {
        Path temporary = parent.resolve("temporary");
        String url = "jdbc:delta:" + parent.resolve("lake") + "?memoryLimit=40MB&threads=1&tempDirectory=" + temporary;
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (int round = 0; round < 2; round++) {
                try (ResultSet rows =
                        statement.executeQuery("SELECT count(DISTINCT repeat('x', 200) || id) FROM range(250000)")) {
                    rows.next();
                    assertThat(rows.getLong(1)).isEqualTo(250_000);
                }
                Storage.local().deleteTree(Location.of(temporary));
            }
        }
    }
}
