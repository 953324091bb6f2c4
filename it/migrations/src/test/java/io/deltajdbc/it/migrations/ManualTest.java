package io.deltajdbc.it.migrations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.DirectoryResourceAccessor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gives each tool its example from docs/migrations.md. */
class ManualTest {
    private static final Path PAGE = Path.of(System.getProperty("driver.jar")).resolveSibling("../docs/migrations.md");

    @TempDir
    Path folder;

    @Test
    void flywayAppliesTheScript() throws Exception {
        Db db = Db.delta(folder);
        Tool.FLYWAY.write(folder, List.of(example("sql")));
        Tool.FLYWAY.migrate(db.url(), folder);
        assertThat(db.rows("SELECT id, full_name FROM customers")).containsExactly("1|Ann");
    }

    @Test
    void liquibaseAppliesTheChangelog() throws Exception {
        Db db = Db.delta(folder);
        Files.writeString(folder.resolve("changelog.yaml"), example("yaml"));
        var connection = new JdbcConnection(DriverManager.getConnection(db.url()));
        try (var liquibase = new Liquibase("changelog.yaml", new DirectoryResourceAccessor(folder), connection)) {
            liquibase.update();
        }
        assertThat(db.rows("SELECT id, full_name FROM customers")).containsExactly("1|Ann");
    }

    private static String example(String language) throws IOException {
        return Files.readString(PAGE).split("```" + language + "\n")[1].split("```")[0];
    }
}
