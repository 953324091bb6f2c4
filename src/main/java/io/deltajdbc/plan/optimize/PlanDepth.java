package io.deltajdbc.plan.optimize;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import java.util.ArrayList;
import java.util.List;

/** Refuses a plan that is too deep for the executor. */
final class PlanDepth {
    /** The executor takes several kilobytes of stack for each level, and an overflow there would end the JVM. */
    private static final int DEEPEST = 10_000;

    /** The executor joins each subquery to those before it, and its planning grows faster than their number. */
    private static final int MOST_SUBQUERIES = 500;

    private static final int MOST_CORRELATED_SUBQUERIES = 200;

    private PlanDepth() {}

    static void check(Relation plan) {
        if (depth(plan) > DEEPEST) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The statement, with its views, has more than %,d steps that build on each other. Store some results in tables.",
                    DEEPEST);
        }
    }

    private static void checkSubqueries(List<Relation> queries) {
        long correlated = queries.stream()
                .filter(query -> !Relations.outerColumns(query).isEmpty())
                .count();
        if (queries.size() > MOST_SUBQUERIES || correlated > MOST_CORRELATED_SUBQUERIES) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "A select list or condition has more than %d subqueries, or more than %d that name outer columns. Compute their values in one query, as with FILTER, and join it.",
                    MOST_SUBQUERIES, MOST_CORRELATED_SUBQUERIES);
        }
    }

    /** The executor stacks the definitions of a WITH on each other, and likewise an operator's subqueries. */
    private static int depth(Relation relation) {
        List<Relation> below = new ArrayList<>();
        for (Expression expression : Relations.expressions(relation)) {
            Expressions.forEach(expression, node -> Expressions.subquery(node).ifPresent(below::add));
        }
        if (below.size() > MOST_CORRELATED_SUBQUERIES) {
            checkSubqueries(below);
        }
        int levels = below.size()
                + (relation instanceof Relation.With with ? with.definitions().size() : 1);
        below.addAll(Relations.inputs(relation));
        return levels + below.stream().mapToInt(PlanDepth::depth).max().orElse(0);
    }
}
