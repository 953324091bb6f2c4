package io.deltajdbc.jdbc.result;

import io.deltajdbc.types.DataType;

/**
 * A column of a result set.
 *
 * @param name its name in the table that it comes from, or else its label
 * @param schema empty unless it is a plain copy of a table's column, like {@code table}
 */
public record ResultColumn(
        String label, String name, DataType type, boolean nullable, String schema, String table, Filling filling) {
    /** Where the column's values come from. */
    public enum Filling {
        /** A table stores what users write. */
        WRITTEN,
        /** A table numbers its rows. */
        IDENTITY,
        /** An expression, of the query or of a generated column. */
        COMPUTED
    }

    public static ResultColumn computed(String label, DataType type, boolean nullable) {
        return new ResultColumn(label, label, type, nullable, "", "", Filling.COMPUTED);
    }
}
