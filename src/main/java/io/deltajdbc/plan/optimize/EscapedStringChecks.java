package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.plan.value.EscapedStrings;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes a plan fail where it would use one of the {@link EscapedStrings} for more than carrying or equality. */
final class EscapedStringChecks {
    private static final Set<String> CARRYING_FUNCTIONS = Set.of("any_value", "coalesce", "count", "first", "last");

    /** It fails by decoding a bad byte, since a call of {@code error} may not stand in a window's order. */
    private static final Implementation CHECK =
            new Implementation.Template("CASE WHEN decode(unhex(CASE WHEN contains(CAST({0} AS VARCHAR), '"
                    + EscapedStrings.MARKER + "') THEN 'FF' ELSE '' END)) = '' THEN {0} END");

    private static final Implementation BYTES = new Implementation.Template(EscapedStrings.bytes("{0}"));

    private EscapedStringChecks() {}

    /** The rows, in which the chosen columns must not hold an escaped string. */
    static Relation refusedIn(Relation rows, IntPredicate isChosen) {
        List<Column> columns = rows.columns();
        return new Relation.Project(
                rows,
                IntStream.range(0, columns.size())
                        .mapToObj(index -> new Assignment(
                                Column.fresh(
                                        columns.get(index).name(),
                                        columns.get(index).type()),
                                isChosen.test(index) ? check(columns.get(index)) : columns.get(index)))
                        .toList());
    }

    /** The plan with a check before each use that an escaped string would mislead. */
    static Relation guard(Relation plan) {
        return Relations.rewrite(
                Relations.rewriteExpressions(plan, EscapedStringChecks::guardOperands),
                relation -> relation instanceof Relation.Sort
                        ? Relations.mapParts(relation, input -> input, EscapedStringChecks::check)
                        : relation);
    }

    private static Expression guardOperands(Expression node) {
        if (node instanceof Expression.Cast cast
                && cast.value().type().kind() == TypeKind.STRING
                && cast.type() == PrimitiveType.BINARY) {
            return new Expression.Call("string bytes", BYTES, List.of(cast.value()), cast.type(), true);
        }
        return onlyCarries(node) ? node : Expressions.mapChildren(node, EscapedStringChecks::check);
    }

    private static boolean onlyCarries(Expression node) {
        if (node instanceof Expression.Comparison comparison) {
            return switch (comparison.operator()) {
                case EQUAL, NOT_EQUAL, NULL_SAFE_EQUAL -> true;
                case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> false;
            };
        }
        if (node instanceof Expression.Call call) {
            return call.implementation().equals(CHECK) || CARRYING_FUNCTIONS.contains(call.name());
        }
        if (node instanceof Expression.AggregateCall call) {
            return call.function().equals("grouping")
                    || (CARRYING_FUNCTIONS.contains(call.function())
                            && call.order().isEmpty());
        }
        return !(node instanceof Expression.Cast
                || node instanceof Expression.WindowCall
                || node instanceof Expression.Fail);
    }

    private static Expression check(Expression value) {
        return value instanceof Expression.Literal
                        || value instanceof Expression.Lambda
                        || !EscapedStrings.hasStrings(value.type())
                ? value
                : new Expression.Call("check UTF-8", CHECK, List.of(value), value.type(), true);
    }
}
