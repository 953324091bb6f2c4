package io.deltajdbc.plan.function.nested;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Lambda;
import io.deltajdbc.plan.coercion.CastRules;
import io.deltajdbc.plan.coercion.CommonTypes;
import io.deltajdbc.plan.function.Invocation;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.TypeKind;
import java.util.List;
import java.util.function.UnaryOperator;

/** The types of arrays' elements, and expressions over each of them. */
final class Elements {
    private static final int MOST = 100_000_000;

    private Elements() {}

    static DataType type(Expression array) {
        return ((ArrayType) array.type()).element();
    }

    static Expression transform(Expression array, UnaryOperator<Expression> change) {
        Column element = Column.fresh("element", type(array));
        Lambda lambda = new Lambda(List.of(element), change.apply(element));
        return Calls.of("transform", new ArrayType(lambda.type()), array, lambda)
                .sql("list_transform({0}, {1})");
    }

    /**
     * A small argument can ask for a huge array, whose memory the executor's limit would not cover. The check goes around
     * that argument, since the executor computes a constant call even in a branch that is not taken.
     */
    static String unlessTooMany(String count, String argument) {
        return "CASE WHEN %1$s > %2$s THEN error('[OVER_LIMIT] An array holds at most %2$s elements.') ELSE %3$s END"
                .formatted(count, MOST, argument);
    }

    static List<Expression> unify(Invocation call, List<Expression> values) {
        return call.functions().coercion().unify(values, call.name());
    }

    /** The type in which two elements or keys meet. Unlike in a comparison, a string does not become something else. */
    static DataType meet(Invocation call, DataType left, DataType right) {
        if (CastRules.sameValues(left, right)) {
            return left;
        }
        return CommonTypes.find(left, right)
                .filter(common -> !mixesStrings(left, right))
                .orElseThrow(() -> call.mismatch(left + " and " + right + " do not go together. CAST one of them"));
    }

    /** The first two arguments, an array and an element, in one element type. */
    static Calls arrayAndElement(Invocation call, UnaryOperator<DataType> resultOfElement) {
        DataType element = meet(call, type(call.argument(0)), call.type(1));
        return Calls.of(
                call.name(),
                resultOfElement.apply(element),
                call.convert(call.argument(0), new ArrayType(element)),
                call.convert(call.argument(1), element));
    }

    private static boolean mixesStrings(DataType left, DataType right) {
        if (left.kind() == TypeKind.VOID || right.kind() == TypeKind.VOID) {
            return false;
        }
        for (int index = 0; index < left.children().size(); index++) {
            if (mixesStrings(left.children().get(index), right.children().get(index))) {
                return true;
            }
        }
        return (left.kind() == TypeKind.STRING) != (right.kind() == TypeKind.STRING);
    }
}
