package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Restates expressions over what a GROUP BY or DISTINCT lets through: each part that equals one of its values becomes
 * that value's column.
 */
public final class GroupingRewriter {
    private final ExpressionEquivalence shapes;
    private final Map<Column, Column> columnsByShape = new HashMap<>();
    private final Consumer<Column> checkLeftover;
    private final IdentityHashMap<Expression, Expression> done = new IdentityHashMap<>();

    /** @param checkLeftover throws for a column that remains although it is no longer there */
    public GroupingRewriter(ExpressionEquivalence shapes, List<Assignment> available, Consumer<Column> checkLeftover) {
        this.shapes = shapes;
        this.checkLeftover = checkLeftover;
        available.forEach(value -> columnsByShape.putIfAbsent(shapes.of(value.value()), value.column()));
    }

    public Expression lift(Expression expression) {
        Column match = columnsByShape.get(shapes.of(expression));
        if (match != null) {
            return match;
        }
        if (expression instanceof Column column) {
            checkLeftover.accept(column);
            return column;
        }
        Expression lifted = done.get(expression);
        if (lifted == null) {
            lifted = Expressions.mapParts(expression, this::liftOperand, this::liftSubquery);
            done.put(expression, lifted);
        }
        return lifted;
    }

    /** Functions may need their literals to stay literals. */
    private Expression liftOperand(Expression operand) {
        return operand instanceof Literal ? operand : lift(operand);
    }

    private Relation liftSubquery(Relation relation) {
        return Relations.mapParts(relation, this::liftSubquery, this::liftOperand);
    }
}
