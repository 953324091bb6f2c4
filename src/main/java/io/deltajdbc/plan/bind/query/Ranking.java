package io.deltajdbc.plan.bind.query;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.AggregateCall;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Comparison.Operator;
import io.deltajdbc.plan.Expression.WindowCall;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Filter;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.plan.bind.expression.OrderByBinder;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.types.PrimitiveType;
import java.util.List;

/** Chooses rows by their rank in an order, for DISTINCT ON and for limits WITH TIES or in PERCENT. */
final class Ranking {
    private Ranking() {}

    /** The first row for each value of the keys. */
    static Relation firstOfEach(Relation rows, List<Expression> keys, List<SortKey> order) {
        Assignment number = window("row_number", keys, order);
        return new Filter(extend(rows, number), new Comparison(Operator.EQUAL, number.column(), Calls.bigint(1)));
    }

    /**
     * The rows up to the end of a limit, in their order. A share of the rows is rounded up.
     *
     * @param sorted has the query's Sort on top, if it has one
     * @param count more than zero
     */
    static Relation upTo(Relation sorted, long offset, Expression count, Query.LimitKind kind, Typing typing) {
        Relation rows = sorted instanceof Relation.Sort sort ? sort.input() : sorted;
        List<SortKey> order = sorted instanceof Relation.Sort sort ? sort.keys() : List.of();
        Assignment rank = window(kind.withTies() ? "rank" : "row_number", List.of(), order);
        Expression before = typing.call("-", typing.call("-", rank.column(), Calls.bigint(1)), Calls.bigint(offset));
        Relation ranked = extend(rows, rank);
        Expression bound = count;
        if (kind.percent()) {
            Assignment total = window("count", List.of(), List.of());
            ranked = extend(ranked, total);
            before = typing.call("*", before, Calls.bigint(100));
            bound = typing.call("*", total.column(), count);
        }
        return OrderByBinder.sort(new Filter(ranked, typing.compare(Operator.LESS, before, bound)), order);
    }

    private static Assignment window(String function, List<Expression> partition, List<SortKey> order) {
        AggregateCall call =
                new AggregateCall(function, List.of(), false, null, List.of(), false, PrimitiveType.BIGINT);
        return Assignment.of(function, new WindowCall(call, partition, order, null));
    }

    private static Relation extend(Relation rows, Assignment value) {
        return Computations.extend(rows, List.of(List.of(value)));
    }
}
