package io.deltajdbc.it.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlywayTest {
    @TempDir
    Path folder;

    @Test
    void migratesValidatesAndCleansAsOnH2() throws Exception {
        List<Object> outcomes = new ArrayList<>();
        for (Db db : Db.both(folder)) {
            Flyway flyway = shop(db, "open");
            assertThat(flyway.info().pending()).hasSize(4);
            assertThat(flyway.migrate().migrationsExecuted).isEqualTo(4);
            assertThat(flyway.migrate().migrationsExecuted).isZero();
            flyway.validate();
            assertThat(db.rows("SELECT * FROM watched_orders")).containsExactly("1|12.50");

            Flyway changed = shop(db, "paid");
            assertThat(changed.migrate().migrationsExecuted).isOne();
            assertThat(db.rows("SELECT * FROM watched_orders")).containsExactly("2|7.25");
            outcomes.add(List.of(db.contents(), history(changed)));

            changed.clean();
            assertThat(db.contents()).isEmpty();
            assertThat(changed.info().applied()).isEmpty();
        }
        assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
    }

    @Test
    void aFailedChangeOfRowsIsUndoneAndCanBeRepaired() throws Exception {
        for (Db db : Db.both(folder)) {
            script("V1__Table", "CREATE TABLE t (id INT PRIMARY KEY);");
            script("V2__Rows", "INSERT INTO t VALUES (1); INSERT INTO t VALUES (1);");
            assertThatThrownBy(scripts(db).load()::migrate).hasMessageContaining("23505");
            assertThat(history(scripts(db).load())).containsExactly("Table SUCCESS", "Rows FAILED");

            script("V2__Rows", "INSERT INTO t VALUES (1); INSERT INTO t VALUES (2);");
            assertThatThrownBy(scripts(db).load()::migrate).isInstanceOf(FlywayValidateException.class);
            scripts(db).load().repair();
            scripts(db).load().migrate();
            assertThat(db.rows("SELECT id FROM t ORDER BY id")).containsExactly("1", "2");

            script("V1__Table", "CREATE TABLE t (id BIGINT PRIMARY KEY);");
            assertThatThrownBy(scripts(db).load()::validate).hasMessageContaining("checksum mismatch");
            scripts(db).load().repair();
            scripts(db).load().validate();
        }
    }

    @Test
    void aFailureAfterDdlKeepsTheRowsCopiedBeforeIt() throws Exception {
        script("V1__Tables", "CREATE TABLE a AS SELECT 1 AS id; CREATE TABLE b (id INT);");
        script("V2__Move", "INSERT INTO b SELECT id FROM a; DROP TABLE a; SELECT absent FROM b;");
        for (Db db : Db.both(folder)) {
            assertThatThrownBy(scripts(db).load()::migrate).isInstanceOf(FlywayException.class);
            assertThat(db.rows("SELECT id FROM b")).containsExactly("1");
        }
    }

    @Test
    void baselinesASchemaThatIsInUse() throws Exception {
        script("V1__Table", "CREATE TABLE t (id INT);");
        script("V2__Rows", "INSERT INTO t VALUES (2);");
        for (Db db : Db.both(folder)) {
            db.run("CREATE TABLE t (id INT)");
            assertThatThrownBy(scripts(db).load()::migrate).hasMessageContaining("non-empty schema");
            Flyway flyway = scripts(db).baselineOnMigrate(true).load();
            assertThat(flyway.migrate().migrationsExecuted).isOne();
            assertThat(history(flyway))
                    .containsExactly("Table BASELINE_IGNORED", "<< Flyway Baseline >> BASELINE", "Rows SUCCESS");
        }
    }

    @Test
    void createsAndDropsItsOwnSchemaAndSparesOthers() throws Exception {
        script("V1__Table", "CREATE TABLE t AS SELECT 1 AS id;");
        for (Db db : Db.both(folder)) {
            db.run("CREATE SCHEMA myxapp");
            db.run("CREATE TABLE myxapp.kept AS SELECT 2 AS id");
            Flyway flyway = scripts(db).schemas("MY_APP").load();
            flyway.migrate();
            assertThat(db.rows("SELECT id FROM my_app.t")).containsExactly("1");
            assertThat(flyway.clean().schemasDropped).containsExactly("MY_APP");
            assertThat(db.rows("SELECT id FROM myxapp.kept")).containsExactly("2");
        }
    }

    @Test
    void findsTheEndsOfStatementsInSparksQuoting() throws Exception {
        script("V1__Quotes", """
                CREATE TABLE t (`it's; odd` STRING);
                INSERT INTO t VALUES ('a\\';'), ("b\\";'"), (r'c\\');
                INSERT INTO t VALUES (';');
                """);
        Db db = Db.delta(folder);
        scripts(db).load().migrate();
        assertThat(db.rows("SELECT * FROM t ORDER BY 1")).containsExactly(";", "a';", "b\";'", "c\\");
    }

    @Test
    void aScriptsOwnTransactionIsUndoneWhenItFails() throws Exception {
        script("V1__Own", "CREATE TABLE t (id INT); BEGIN; INSERT INTO t VALUES (1); SELECT absent FROM t; COMMIT;");
        Db db = Db.delta(folder);
        assertThatThrownBy(scripts(db).load()::migrate).hasMessageContaining("absent");
        assertThat(db.rows("SELECT * FROM t")).isEmpty();
    }

    @Test
    void cleanDropsStreams() throws Exception {
        script(
                "V1__Stream",
                "CREATE TABLE a (id INT); CREATE TABLE b (id INT); CREATE STREAM s AS INSERT INTO b SELECT id FROM STREAM(a);");
        Db db = Db.delta(folder);
        scripts(db).load().migrate();
        assertThat(db.rows("SHOW STREAMS")).hasSize(1);
        scripts(db).load().clean();
        assertThat(db.rows("SHOW STREAMS")).isEmpty();
    }

    private static Flyway shop(Db db, String watched) {
        return configure(db)
                .locations("classpath:flyway/shop")
                .placeholders(Map.of("domain", "example.com", "watched", watched))
                .load();
    }

    private FluentConfiguration scripts(Db db) {
        return configure(db).locations("filesystem:" + folder.resolve("sql"));
    }

    private static FluentConfiguration configure(Db db) {
        return Flyway.configure().dataSource(db.url(), null, null).cleanDisabled(false);
    }

    private void script(String name, String sql) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("sql")).resolve(name + ".sql"), sql);
    }

    private static List<String> history(Flyway flyway) {
        return Stream.of(flyway.info().all())
                .map(migration -> migration.getDescription() + " " + migration.getState())
                .toList();
    }
}
