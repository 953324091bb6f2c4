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
    private final ExpressionEquivalence equivalence;
    private final Map<Column, Column> columnsByToken = new HashMap<>();
    private final Consumer<Column> checkLeftover;
    private final IdentityHashMap<Expression, Expression> done = new IdentityHashMap<>();

    /** @param checkLeftover throws for a column that remains although it is no longer there */
    public GroupingRewriter(
            ExpressionEquivalence equivalence, List<Assignment> available, Consumer<Column> checkLeftover) {
        this.equivalence = equivalence;
        this.checkLeftover = checkLeftover;
        available.forEach(value -> columnsByToken.putIfAbsent(equivalence.of(value.value()), value.column()));
    }

    public Expression rewrite(Expression expression) {
        Column match = columnsByToken.get(equivalence.of(expression));
        if (match != null) {
            return match;
        }
        if (expression instanceof Column column) {
            checkLeftover.accept(column);
            return column;
        }
        Expression rewritten = done.get(expression);
        if (rewritten == null) {
            rewritten = Expressions.mapParts(expression, this::rewriteOperand, this::rewriteSubquery);
            done.put(expression, rewritten);
        }
        return rewritten;
    }

    /** Functions may need their literals to stay literals. */
    private Expression rewriteOperand(Expression operand) {
        return operand instanceof Literal ? operand : rewrite(operand);
    }

    private Relation rewriteSubquery(Relation relation) {
        return Relations.mapParts(relation, this::rewriteSubquery, this::rewriteOperand);
    }
}
