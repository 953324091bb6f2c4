package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Join;

/** The executor has no lateral semi or anti join, so one becomes a filter on EXISTS. */
final class LateralSemiJoins {
    private LateralSemiJoins() {}

    static Relation apply(Relation relation) {
        if (!(relation instanceof Join join)
                || !join.lateral()
                || (join.kind() != Join.Kind.SEMI && join.kind() != Join.Kind.ANTI)) {
            return relation;
        }
        Expression matches = new Expression.Exists(new Relation.Filter(join.right(), join.condition()));
        return new Relation.Filter(join.left(), join.kind() == Join.Kind.SEMI ? matches : new Expression.Not(matches));
    }
}
