package io.deltajdbc.plan.bind.context;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Cast;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Stands in for parameters that have no value yet. Each is a VOID column, so coercion casts it to the type that its
 * place needs, and that cast tells the type. A plan that holds one cannot be run.
 */
public final class Placeholders {
    private final Map<Column, Integer> indexes = new HashMap<>();
    private final Map<Integer, DataType> types = new HashMap<>();

    public Placeholders() {}

    /** The type that is expected of the parameter, if anything that was bound or noted tells it. */
    public Optional<DataType> type(int index) {
        return Optional.ofNullable(types.get(index));
    }

    /** Learns from casts that were added after binding, such as those to a table's column types. */
    public void note(Expression expression) {
        if (!indexes.isEmpty()) {
            Expressions.forEach(expression, node -> {
                noteCast(node);
                Expressions.subquery(node).ifPresent(this::note);
            });
        }
    }

    public void note(Relation plan) {
        if (!indexes.isEmpty()) {
            Relations.forEachExpression(plan, this::noteCast);
        }
    }

    public Column create(int index) {
        Column placeholder = Column.fresh("?", PrimitiveType.VOID);
        indexes.put(placeholder, index);
        return placeholder;
    }

    public boolean occurIn(Expression expression) {
        return !indexes.isEmpty() && Expressions.columns(expression).stream().anyMatch(indexes::containsKey);
    }

    private void noteCast(Expression node) {
        if (node instanceof Cast cast && cast.value() instanceof Column column) {
            Integer index = indexes.get(column);
            if (index != null) {
                types.putIfAbsent(index, cast.type());
            }
        }
    }
}
