package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.value.Calls;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The executor tests a filter's comparisons after its other terms, so {@code b <> 0} would not guard
 * {@code a DIV b IN (1, 2)}. Such a term takes in the comparisons on its own columns that stand before it.
 */
final class RepeatedGuards {
    private RepeatedGuards() {}

    /** Terms whose conjunction is true for the same rows. */
    static List<Expression> apply(List<Expression> terms, CommonSubexpressions operands) {
        List<Expression> comparisons = new ArrayList<>();
        List<Expression> guarded = new ArrayList<>();
        for (Expression term : terms) {
            List<Expression> guards = List.of();
            if (term instanceof Expression.Comparison) {
                if (operands.isRepeatable(term)) {
                    comparisons.add(term);
                }
            } else if (!comparisons.isEmpty() && operands.mayFail(term) && !LongConditions.mayJoin(term)) {
                Set<Column> columns = Expressions.columns(term);
                guards = comparisons.stream()
                        .filter(comparison -> columns.containsAll(Expressions.columns(comparison)))
                        .toList();
            }
            guarded.add(guards.isEmpty() ? term : Calls.when(Expressions.and(guards), term, Expression.Literal.FALSE));
        }
        return guarded;
    }
}
