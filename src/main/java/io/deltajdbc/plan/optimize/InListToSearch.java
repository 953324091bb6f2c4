package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.InList;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.plan.value.ValueOrder;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.util.ArrayList;
import java.util.List;

/**
 * The executor turns an IN list of constants into a join, and so computes its value even for the rows that a guard keeps
 * from it. It does not look into a lambda, so the list goes there, and a long one is searched by halves.
 */
final class InListToSearch {
    private static final int LONGEST_LEFT_BY_EXECUTOR = 4;
    private static final int LONGEST_COMPARED = 32;
    private static final int LONGEST_SCANNED = 128;

    private InListToSearch() {}

    static Expression apply(InList in) {
        if (in.candidates().size() <= LONGEST_LEFT_BY_EXECUTOR || cannotFail(in.value())) {
            return in;
        }
        List<Literal> constants = new ArrayList<>();
        for (Expression candidate : in.candidates()) {
            if (!(Constants.fold(candidate) instanceof Literal constant)) {
                return in;
            }
            constants.add(constant);
        }
        Column value = Column.fresh("value", in.value().type());
        // The executor orders the NULLs inside nested values in another way.
        Expression found =
                constants.size() <= LONGEST_COMPARED || value.type().kind().isNested()
                        ? new InList(value, List.copyOf(constants))
                        : search(value, constants);
        return Calls.invoke(new Expression.Lambda(List.of(value), found), List.of(in.value()));
    }

    /** Whether computing it for more rows than need it is harmless. */
    static boolean cannotFail(Expression value) {
        if (value instanceof Expression.Cast cast) {
            TypeKind from = cast.value().type().kind();
            TypeKind to = cast.type().kind();
            boolean widens =
                    from.isIntegral() && (to == TypeKind.BIGINT || (to == TypeKind.INT && from != TypeKind.BIGINT));
            return widens && cannotFail(cast.value());
        }
        return value instanceof Column || (value instanceof Expression.Field field && cannotFail(field.struct()));
    }

    private static Expression search(Column value, List<Literal> constants) {
        List<Literal> sorted = constants.stream()
                .filter(constant -> constant.value() != null)
                .sorted((left, right) -> ValueOrder.compare(left.value(), right.value()))
                .toList();
        return search(value, sorted, sorted.size() < constants.size());
    }

    /** @param withNull whether the list holds NULL too, so that a value which is not found gives NULL */
    private static Expression search(Column value, List<Literal> sorted, boolean withNull) {
        if (sorted.size() <= LONGEST_SCANNED) {
            // IN would take a step for each constant, however few rows get here.
            Literal part = new Literal(sorted.stream().map(Literal::value).toList(), new ArrayType(value.type(), true));
            return Calls.of("in", PrimitiveType.BOOLEAN, part, value)
                    .sql(withNull ? "nullif(list_contains({0}, {1}), false)" : "list_contains({0}, {1})");
        }
        int half = sorted.size() / 2;
        return Calls.when(
                new Comparison(Comparison.Operator.LESS, value, sorted.get(half)),
                search(value, sorted.subList(0, half), withNull),
                search(value, sorted.subList(half, sorted.size()), withNull));
    }
}
