package io.deltajdbc.it;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;

/** A connection to a test's folder, with shorthands for running SQL. */
record Lake(Connection connection) implements AutoCloseable {
    static Lake open(Path root) throws SQLException {
        return new Lake(DriverManager.getConnection("jdbc:delta:" + root));
    }

    static Lake readOnly(Path root) throws SQLException {
        return new Lake(DriverManager.getConnection("jdbc:delta:" + root + "?readOnly=true"));
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The first row, as in {@code 1 | null}. */
    String row(String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            rows.next();
            StringJoiner row = new StringJoiner(" | ");
            for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                row.add(rows.getString(column));
            }
            return row.toString();
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
