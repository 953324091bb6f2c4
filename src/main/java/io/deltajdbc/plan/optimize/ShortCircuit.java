package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Case;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.types.PrimitiveType;
import java.util.List;

/**
 * Spark stops at the term that decides an AND or an OR, so that it can guard a later one that would fail. The executor
 * does so in a condition, but not when it computes a value.
 */
final class ShortCircuit {
    private ShortCircuit() {}

    /** Halving keeps the result shallow however many terms there are. */
    static Expression and(List<Expression> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        Expression first = and(terms.subList(0, terms.size() / 2));
        Expression rest = and(terms.subList(terms.size() / 2, terms.size()));
        return new Case(
                List.of(new Case.Branch(new Expression.Not(first), Literal.FALSE)), both("{0} AND {1}", first, rest));
    }

    static Expression or(List<Expression> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        Expression first = or(terms.subList(0, terms.size() / 2));
        Expression rest = or(terms.subList(terms.size() / 2, terms.size()));
        return new Case(List.of(new Case.Branch(first, Literal.TRUE)), both("{0} OR {1}", first, rest));
    }

    private static Expression both(String template, Expression first, Expression rest) {
        return Calls.of("connective", PrimitiveType.BOOLEAN, first, rest).sql(template);
    }
}
