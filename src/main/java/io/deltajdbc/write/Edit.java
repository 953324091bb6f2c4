package io.deltajdbc.write;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.types.StructType;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * An update or delete of the rows that meet a condition. Only the first edit that matches a row applies.
 *
 * @param values the new values, by the position of their column; none for a deletion
 */
public record Edit(Kind kind, Expression condition, Map<Integer, Expression> values) {
    public enum Kind {
        UPDATE,
        DELETE
    }

    public static Edit update(Expression condition, Map<Integer, Expression> values) {
        return new Edit(Kind.UPDATE, condition, Map.copyOf(values));
    }

    public static Edit delete(Expression condition) {
        return new Edit(Kind.DELETE, condition, Map.of());
    }

    public void explain(StructType schema, PlanText text) {
        String action = kind == Kind.DELETE
                ? "Delete"
                : values.keySet().stream()
                        .sorted()
                        .map(column -> schema.field(column).name() + " = "
                                + text.expression(Objects.requireNonNull(values.get(column))))
                        .collect(Collectors.joining(", ", "Set ", ""));
        text.step(action + text.condition(" WHEN ", condition));
    }
}
