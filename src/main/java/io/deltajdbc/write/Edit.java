package io.deltajdbc.write;

import io.deltajdbc.plan.Expression;
import java.util.Map;

/**
 * What happens to an existing row for which a condition is true, unless an earlier edit takes it.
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
}
