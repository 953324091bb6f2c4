package io.deltajdbc.it.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import liquibase.Scope;
import liquibase.command.CommandScope;
import liquibase.resource.ClassLoaderResourceAccessor;
import liquibase.resource.CompositeResourceAccessor;
import liquibase.resource.DirectoryResourceAccessor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiquibaseTest {
    private static final String SHOP = "liquibase/shop.yaml";

    @TempDir
    Path folder;

    @Test
    void updatesRollsBackAndDropsAsOnH2() throws Exception {
        List<Object> outcomes = new ArrayList<>();
        for (Db db : Db.both(folder)) {
            assertThat(run(db, SHOP, "updateSql")).containsIgnoringCase("CREATE TABLE");
            assertThat(db.contents()).isEmpty();
            run(db, SHOP, "updateToTag", "tag", "first");
            var atTag = db.contents();
            assertThat(db.rows("SELECT name, note FROM customers WHERE id = 1"))
                    .containsExactly("O'Neil \\n ${env:HOME}|C:\\temp\\");
            assertThat(run(db, SHOP, "status")).contains("3 changesets have not been applied");

            run(db, SHOP, "update");
            run(db, SHOP, "validate");
            assertThat(run(db, SHOP, "status")).contains("is up to date");
            outcomes.add(List.of(atTag, db.contents(), history(db)));
            assertThatThrownBy(() -> db.run("UPDATE customers SET email = 'same'"))
                    .extracting("SQLState")
                    .isEqualTo("23505");

            run(db, SHOP, "rollback", "tag", "first");
            assertThat(db.contents()).isEqualTo(atTag);
            run(db, null, "tag", "tag", "again");
            assertThat(db.rows("SELECT id FROM databasechangelog WHERE tag = 'again'"))
                    .containsExactly("rows");

            run(db, null, "dropAll");
            assertThat(db.contents()).isEmpty();
        }
        assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
    }

    @Test
    void aGeneratedChangelogMakesTheSameSchema() throws Exception {
        Db original = Db.delta(folder.resolve("original"));
        Db copy = Db.delta(folder.resolve("copy"));
        run(original, SHOP, "update");
        run(original, folder.resolve("generated.xml").toString(), "generateChangelog");
        run(copy, "generated.xml", "update");

        assertThat(Files.readString(folder.resolve("generated.xml")))
                .contains("uq_email", "uq_code", "fk_orders_customer", "As on the card", "autoIncrement=\"true\"");
        assertThat(copy.contents()).containsOnlyKeys("customers", "orders", "tags", "vips");
        for (var table : original.contents().entrySet()) {
            assertThat(copy.contents().get(table.getKey()))
                    .isEqualTo(table.getValue().subList(0, 3));
        }
    }

    @Test
    void aFailedChangeOfRowsIsUndoneAndRunsAgain() throws Exception {
        String changelog = """
                --liquibase formatted sql
                --changeset shop:table
                CREATE TABLE t (id INT PRIMARY KEY);
                --changeset shop:rows
                INSERT INTO t VALUES (1);
                INSERT INTO t VALUES (LAST);
                """;
        for (Db db : Db.both(folder)) {
            Files.writeString(folder.resolve("rows.sql"), changelog.replace("LAST", "1"));
            assertThatThrownBy(() -> run(db, "rows.sql", "update")).hasMessageContaining("Failed SQL");
            assertThat(history(db)).containsExactly("table|EXECUTED");

            Files.writeString(folder.resolve("rows.sql"), changelog.replace("LAST", "2"));
            run(db, "rows.sql", "update");
            assertThat(db.rows("SELECT id FROM t ORDER BY id")).containsExactly("1", "2");

            Files.writeString(folder.resolve("rows.sql"), changelog.replace("LAST", "3"));
            assertThatThrownBy(() -> run(db, "rows.sql", "validate")).hasMessageContaining("check sum");

            db.run("UPDATE databasechangeloglock SET locked = true, lockgranted = now(), lockedby = 'elsewhere'");
            assertThat(run(db, null, "listLocks")).contains("elsewhere");
            run(db, null, "releaseLocks");
            assertThat(db.rows("SELECT locked FROM databasechangeloglock")).containsExactly("false");
        }
    }

    @Test
    void typesKeepWhatTheyAreFor() throws Exception {
        Files.writeString(folder.resolve("types.yaml"), """
                databaseChangeLog:
                  - changeSet:
                      id: types
                      author: shop
                      changes:
                        - createTable:
                            tableName: t
                            columns:
                              - column: {name: a, type: currency}
                              - column: {name: b, type: number}
                              - column: {name: c, type: "numeric(8,3)"}
                              - column: {name: d, type: timestamp(9)}
                              - column: {name: e, type: timestamp without time zone}
                              - column: {name: f, type: array<string>}
                """);
        Db db = Db.delta(folder);
        run(db, "types.yaml", "update");
        assertThat(db.rows("SELECT data_type FROM (DESCRIBE t)"))
                .containsExactly(
                        "decimal(19,4)",
                        "decimal(10,0)",
                        "decimal(8,3)",
                        "timestamp",
                        "timestamp_ntz",
                        "array<string>");
    }

    private static List<String> history(Db db) throws SQLException {
        return db.rows("SELECT id, exectype FROM databasechangelog ORDER BY orderexecuted");
    }

    /** What the command prints. The last arguments are names and values in turn. */
    private String run(Db db, String changelog, String name, String... arguments) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        CommandScope command = new CommandScope(name)
                .addArgumentValue("url", db.url())
                .addArgumentValue("changelogFile", changelog)
                .setOutput(output);
        for (int i = 0; i < arguments.length; i += 2) {
            command.addArgumentValue(arguments[i], arguments[i + 1]);
        }
        try (var files = new CompositeResourceAccessor(
                new ClassLoaderResourceAccessor(), new DirectoryResourceAccessor(folder))) {
            Scope.child(Scope.Attr.resourceAccessor, files, command::execute);
        }
        return output.toString(StandardCharsets.UTF_8);
    }
}
