package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.AggregateCall;
import io.deltajdbc.plan.Expression.Case;
import io.deltajdbc.plan.Expression.InList;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.TypeKind;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns a long IN list of constants into a join. The executor does so itself in only some places, and elsewhere compares
 * each row with each constant.
 */
final class InListToJoin {
    private static final int LONGEST_COMPARED = 64;

    private final IdentityHashMap<Expression, Expression> rewritten = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, Expression> rewrittenUnderGuard = new IdentityHashMap<>();

    Relation apply(Relation relation) {
        if (relation instanceof Relation.Filter filter) {
            List<Expression> terms = Expressions.conjuncts(filter.condition());
            // A plain list lets the scan skip row groups.
            List<Expression> joined = new ArrayList<>();
            for (Expression term : terms) {
                boolean plain = term instanceof InList in && in.value() instanceof Column;
                joined.add(plain ? term : rewrite(term, !joined.isEmpty()));
            }
            return IntStream.range(0, terms.size()).allMatch(index -> terms.get(index) == joined.get(index))
                    ? filter
                    : new Relation.Filter(filter.input(), Expressions.and(joined));
        }
        return relation instanceof Relation.Project || relation instanceof Relation.Aggregate
                ? Relations.mapParts(relation, UnaryOperator.identity(), value -> rewrite(value, false))
                : relation;
    }

    /** @param guarded whether some rows may not get here. A join computes its key for them too, which could fail */
    private Expression rewrite(Expression node, boolean guarded) {
        if (node instanceof InList in) {
            return guarded && !InListToSearch.cannotFail(in.value())
                    ? in
                    : rewritten.computeIfAbsent(in, absent -> asJoin(in));
        }
        // The SQL of a function may put its arguments where no subquery is allowed.
        if (!(node instanceof Expression.Condition || node instanceof Case || node instanceof AggregateCall)) {
            return node;
        }
        IdentityHashMap<Expression, Expression> done = guarded ? rewrittenUnderGuard : rewritten;
        Expression result = done.get(node);
        if (result == null) {
            result = Expressions.mapChildren(node, child -> rewrite(child, guarded || isGuarded(child, node)));
            done.put(node, result);
        }
        return result;
    }

    private static boolean isGuarded(Expression child, Expression parent) {
        if (parent instanceof Case choice) {
            return choice.branches().isEmpty()
                    || child != choice.branches().get(0).condition();
        }
        if (parent instanceof AggregateCall call) {
            return call.filter() != null && child != call.filter();
        }
        return parent instanceof Expression.And || parent instanceof Expression.Or;
    }

    private static Expression asJoin(InList in) {
        DataType type = in.value().type();
        if (in.candidates().size() <= LONGEST_COMPARED || type.kind().isNested() || type.kind() == TypeKind.VOID) {
            return in;
        }
        List<List<Expression>> rows = new ArrayList<>();
        for (Expression candidate : in.candidates()) {
            Optional<Expression.Literal> constant = Constants.evaluate(candidate);
            if (constant.isEmpty() || !constant.get().type().equals(type)) {
                return in;
            }
            rows.add(List.of(constant.get()));
        }
        return new Expression.InSubquery(
                List.of(in.value()), new Relation.Values(List.of(Column.fresh("candidate", type)), rows));
    }
}
