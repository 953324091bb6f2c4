package io.deltajdbc.it.plain;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** An application that uses its own DuckDB and the driver in turn. Prints what each answers. */
public final class BesideDuckDb {
    private BesideDuckDb() {}

    public static void main(String[] arguments) throws SQLException {
        try (Connection own = DriverManager.getConnection("jdbc:duckdb:");
                Connection lake = DriverManager.getConnection("jdbc:delta:" + arguments[0]);
                Statement statement = lake.createStatement()) {
            // A checkpoint brings in the Parquet library, a view databind, and format_number a call back into Java.
            statement.execute("CREATE TABLE t (n INT) TBLPROPERTIES ('delta.checkpointInterval' = '1')");
            statement.execute("INSERT INTO t VALUES (1000)");
            statement.execute("CREATE VIEW v AS SELECT format_number(n, 0) AS text FROM t");
            print(lake, "SELECT text FROM v");
            print(own, "SELECT version()");
        }
    }

    private static void print(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            rows.next();
            System.out.println(rows.getString(1));
        }
    }
}
