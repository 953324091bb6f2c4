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

    private PlanDepth() {}

    static void check(Relation plan) {
        if (depth(plan) > DEEPEST) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The statement, with its views, has more than %,d steps that build on each other. Store some results in tables.",
                    DEEPEST);
        }
    }

    /** The executor stacks the definitions of a WITH on each other, and likewise an operator's subqueries. */
    private static int depth(Relation relation) {
        List<Relation> below = new ArrayList<>();
        for (Expression expression : Relations.expressions(relation)) {
            Expressions.forEach(expression, node -> Expressions.subquery(node).ifPresent(below::add));
        }
        int levels = below.size()
                + (relation instanceof Relation.With with ? with.definitions().size() : 1);
        below.addAll(Relations.inputs(relation));
        return levels + below.stream().mapToInt(PlanDepth::depth).max().orElse(0);
    }
}
