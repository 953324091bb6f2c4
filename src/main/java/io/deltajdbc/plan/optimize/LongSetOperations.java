package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.SetOperation;
import java.util.List;

/** Flattens a chain of set operations, which the executor would plan as a tree as deep as the chain is long. */
final class LongSetOperations {
    private static final int LONGEST_CHAIN = 8;

    private LongSetOperations() {}

    static Relation apply(Relation relation) {
        if (!(relation instanceof SetOperation chain) || chain.inputs().size() <= LONGEST_CHAIN) {
            return relation;
        }
        List<Relation> inputs = chain.inputs();
        // Taking away each in turn is taking away them all. The other operations are associative.
        List<Relation> halves = chain.kind() == SetOperation.Kind.EXCEPT
                ? List.of(inputs.get(0), combined(SetOperation.Kind.UNION, true, inputs.subList(1, inputs.size())))
                : List.of(part(chain, inputs.subList(0, inputs.size() - 1)), inputs.get(inputs.size() - 1));
        return new SetOperation(chain.kind(), chain.all(), halves, chain.columns());
    }

    /** The outermost UNION removes all duplicates. It keeps its last input, which may be the step of a recursion. */
    private static Relation part(SetOperation chain, List<Relation> inputs) {
        return combined(chain.kind(), chain.all() || chain.kind() == SetOperation.Kind.UNION, inputs);
    }

    private static Relation combined(SetOperation.Kind kind, boolean all, List<Relation> inputs) {
        int half = inputs.size() / 2;
        return new SetOperation(
                kind,
                all,
                inputs.size() <= LONGEST_CHAIN
                        ? inputs
                        : List.of(
                                combined(kind, all, inputs.subList(0, half)),
                                combined(kind, all, inputs.subList(half, inputs.size()))),
                inputs.get(0).columns().stream()
                        .map(column -> Column.fresh(column.name(), column.type()))
                        .toList());
    }
}
