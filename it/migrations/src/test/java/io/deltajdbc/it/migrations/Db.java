package io.deltajdbc.it.migrations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A database, known only by its URL. */
record Db(String url) {
    static Db delta(Path folder) throws IOException {
        return new Db("jdbc:delta:" + Files.createDirectories(folder.resolve("lake")));
    }

    static Db h2(Path folder) {
        return new Db("jdbc:h2:mem:" + folder.getFileName() + ";DB_CLOSE_DELAY=-1");
    }

    /** H2 first, so that a fault of the test shows there. */
    static List<Db> both(Path folder) throws IOException {
        return List.of(h2(folder), delta(folder));
    }

    void run(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    List<String> rows(String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            List<String> rows = new ArrayList<>();
            while (result.next()) {
                List<String> cells = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    cells.add(result.getString(column));
                }
                rows.add(String.join("|", cells).replace("TRUE", "true").replace("FALSE", "false"));
            }
            return rows;
        }
    }

    /** Columns, keys and rows of the application's tables and views, in words that do not depend on the database. */
    Map<String, List<String>> contents() throws SQLException {
        Map<String, List<String>> contents = new TreeMap<>();
        try (Connection connection = DriverManager.getConnection(url)) {
            DatabaseMetaData metadata = connection.getMetaData();
            String schema = connection.getSchema();
            for (String table : names(metadata.getTables(null, schema, null, null), "TABLE_NAME")) {
                if (table.matches("(?i)flyway.*|databasechangelog.*")) {
                    continue;
                }
                List<String> facts = new ArrayList<>();
                facts.add("columns " + names(metadata.getColumns(null, schema, table, null), "COLUMN_NAME"));
                facts.add("key " + names(metadata.getPrimaryKeys(null, schema, table), "COLUMN_NAME"));
                facts.add("refers to " + names(metadata.getImportedKeys(null, schema, table), "PKTABLE_NAME"));
                facts.replaceAll(fact -> fact.toLowerCase(Locale.ROOT));
                facts.addAll(rows("SELECT * FROM " + table + " ORDER BY 1"));
                contents.put(table.toLowerCase(Locale.ROOT), facts);
            }
        }
        return contents;
    }

    private static List<String> names(ResultSet result, String column) throws SQLException {
        try (result) {
            List<String> names = new ArrayList<>();
            while (result.next()) {
                names.add(result.getString(column));
            }
            return names;
        }
    }
}
