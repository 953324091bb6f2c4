package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.And;
import io.deltajdbc.plan.Expression.Case;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.Or;
import io.deltajdbc.plan.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The executor's optimizer takes time in the square of a condition's terms, and cannot be cancelled meanwhile. It does
 * not look into a CASE, so the bulk of a long condition goes there. What might be the key of a join stays in sight.
 */
final class LongConditions {
    private static final int MOST_VISIBLE_TERMS = 100;

    private LongConditions() {}

    /** Terms whose conjunction is true for the same rows. */
    static List<Expression> shortened(And and) {
        List<Expression> visible = new ArrayList<>();
        List<Expression> hidden = new ArrayList<>();
        for (Expression term : and.terms()) {
            (visible.size() < MOST_VISIBLE_TERMS || mayJoin(term) ? visible : hidden).add(term);
        }
        if (!hidden.isEmpty()) {
            visible.add(new Expression.Not(anyOf(hidden, LongConditions::isNotTrue)));
        }
        return visible;
    }

    /** Terms whose disjunction is true for the same rows. Plain equalities stay: the executor makes a list of them. */
    static List<Expression> shortened(Or or) {
        List<Expression> terms = or.terms();
        boolean costly = terms.size() > MOST_VISIBLE_TERMS && terms.stream().anyMatch(And.class::isInstance);
        return costly && !mayJoin(or) ? List.of(anyOf(terms, UnaryOperator.identity())) : terms;
    }

    private static Expression anyOf(List<Expression> terms, UnaryOperator<Expression> test) {
        return new Case(
                terms.stream()
                        .map(term -> new Case.Branch(test.apply(term), Literal.TRUE))
                        .toList(),
                Literal.FALSE);
    }

    private static Expression isNotTrue(Expression term) {
        return new Expression.Not(new Comparison(Comparison.Operator.NULL_SAFE_EQUAL, term, Literal.TRUE));
    }

    static boolean mayJoin(Expression condition) {
        return Expressions.hasSubquery(condition)
                || Expressions.anyMatch(
                        condition,
                        node -> node instanceof Comparison comparison
                                && !(comparison.left() instanceof Literal || comparison.right() instanceof Literal));
    }
}
