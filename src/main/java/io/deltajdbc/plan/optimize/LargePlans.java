package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;

/** Rewrites the shapes on which the executor's time or memory would grow faster than the plan. */
public final class LargePlans {
    private LargePlans() {}

    public static Relation rewrite(Relation plan) {
        LongLists lists = new LongLists();
        return Relations.rewrite(
                plan, relation -> LongSetOperations.apply(ManyAggregates.apply(lists.apply(relation))));
    }
}
