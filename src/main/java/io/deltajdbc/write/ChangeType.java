package io.deltajdbc.write;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import java.util.List;
import java.util.Locale;

/** The values of the change feed's {@code _change_type} column. */
public enum ChangeType {
    INSERT,
    DELETE,
    UPDATE_PREIMAGE,
    UPDATE_POSTIMAGE;

    public static final StructField FIELD = new StructField("_change_type", PrimitiveType.STRING);

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The rows, with this kind of change after their columns. */
    public Relation mark(Relation rows) {
        return Plans.append(rows, rows.columns(), List.of(literal()));
    }

    public Expression literal() {
        return Plans.text(label());
    }
}
