package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.plan.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A bound expression.
 *
 * @param source the column that it is, if it was written as a plain name
 */
public record Value(Expression expression, @Nullable Attribute source) {
    /** One of the values that a star stands for, or a field of a struct that is being made. */
    public record Named(String name, Value value) {}

    public static Value of(Expression expression) {
        return new Value(expression, null);
    }

    public static Value of(Attribute attribute) {
        return new Value(attribute.column(), attribute);
    }

    int charLength() {
        return source == null ? 0 : source.traits().charLength();
    }
}
