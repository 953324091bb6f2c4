package io.deltajdbc.write;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;

/**
 * The value that a statement assigns to one column.
 *
 * @param value of the column's type
 * @param computed true for the rows whose value the table computes instead, as it does for a generated or identity column
 */
public record Cell(Expression value, Expression computed) {
    public static Cell given(Expression value) {
        return new Cell(value, Literal.FALSE);
    }

    /** For a column of a new row that the statement gives a value. */
    public static Cell inserted(TargetTable table, StructField field, Expression value) {
        if (IdentityColumn.isIdentity(field) && !new IdentityColumn(field).takesValues()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "Column %s of %s is GENERATED ALWAYS AS IDENTITY and takes no value. Leave it out, or write DEFAULT.",
                    Names.quoteIfNeeded(field.name()), table);
        }
        return given(value);
    }

    /** For a column that the statement leaves out, or sets to DEFAULT. */
    public static Cell omitted(TargetTable table, StructField field) {
        return isComputable(field)
                ? new Cell(new Literal(null, field.type()), Literal.TRUE)
                : given(table.defaultValue(field));
    }

    public static boolean isComputable(StructField field) {
        return isGenerated(field) || IdentityColumn.isIdentity(field);
    }

    public static boolean isGenerated(StructField field) {
        return field.metadata().has(FieldKeys.GENERATION_EXPRESSION);
    }

    public boolean isAlwaysComputed() {
        return computed.equals(Literal.TRUE);
    }

    public boolean isNeverComputed() {
        return computed.equals(Literal.FALSE);
    }
}
