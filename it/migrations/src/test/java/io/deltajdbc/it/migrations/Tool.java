package io.deltajdbc.it.migrations;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.DirectoryResourceAccessor;
import org.flywaydb.core.Flyway;

/** Applies a list of SQL scripts with either tool. As a program, it is another instance of the application. */
enum Tool {
    FLYWAY {
        @Override
        void write(Path folder, List<String> scripts) throws IOException {
            for (int i = 0; i < scripts.size(); i++) {
                Files.writeString(folder.resolve("V" + (i + 1) + "__Step.sql"), scripts.get(i));
            }
        }

        @Override
        void migrate(String url, Path folder) {
            Flyway.configure()
                    .dataSource(url, null, null)
                    .locations("filesystem:" + folder)
                    .load()
                    .migrate();
        }
    },
    LIQUIBASE {
        @Override
        void write(Path folder, List<String> scripts) throws IOException {
            StringBuilder changelog = new StringBuilder("--liquibase formatted sql\n");
            for (int i = 0; i < scripts.size(); i++) {
                changelog
                        .append("--changeset shop:")
                        .append(i)
                        .append('\n')
                        .append(scripts.get(i))
                        .append('\n');
            }
            Files.writeString(folder.resolve("changelog.sql"), changelog);
        }

        @Override
        void migrate(String url, Path folder) throws Exception {
            var connection = new JdbcConnection(DriverManager.getConnection(url));
            try (var liquibase = new Liquibase("changelog.sql", new DirectoryResourceAccessor(folder), connection)) {
                liquibase.update();
            }
        }
    };

    abstract void write(Path folder, List<String> scripts) throws IOException;

    abstract void migrate(String url, Path folder) throws Exception;

    /** Arguments: the tool, the URL and the folder of its scripts. It starts when its input ends. */
    public static void main(String[] arguments) throws Exception {
        DriverManager.getConnection(arguments[1]).close();
        System.out.println("ready");
        System.in.transferTo(OutputStream.nullOutputStream());
        valueOf(arguments[0]).migrate(arguments[1], Path.of(arguments[2]));
    }
}
