package io.deltajdbc.shell;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/** A result column's label, and the kind of content that it holds. */
record ColumnHeading(String label, Content content) {
    enum Content {
        NUMBER,
        BOOLEAN,
        JSON,
        TEXT
    }

    static List<ColumnHeading> of(ResultSet rows) throws SQLException {
        ResultSetMetaData columns = rows.getMetaData();
        List<ColumnHeading> headings = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            headings.add(new ColumnHeading(columns.getColumnLabel(column), content(columns, column)));
        }
        return headings;
    }

    private static Content content(ResultSetMetaData columns, int column) throws SQLException {
        return switch (columns.getColumnType(column)) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.REAL, Types.DOUBLE, Types.DECIMAL ->
                Content.NUMBER;
            case Types.BOOLEAN -> Content.BOOLEAN;
            case Types.ARRAY, Types.STRUCT, Types.JAVA_OBJECT -> Content.JSON;
            default -> columns.getColumnTypeName(column).equals("VARIANT") ? Content.JSON : Content.TEXT;
        };
    }
}
