package io.deltajdbc.plan.function.nested;

import static io.deltajdbc.types.PrimitiveType.BIGINT;
import static io.deltajdbc.types.PrimitiveType.BOOLEAN;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.function.FunctionTable;
import io.deltajdbc.plan.function.Invocation;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.TypeKind;
import java.util.function.UnaryOperator;

/** The size of an array, and whether and where it holds a value. */
final class ArraySearches {
    /** A NULL element might be the value, so that without a match the answer is unknown. */
    private static final String CONTAINS = """
            CASE WHEN list_contains({0}, {1}) THEN true WHEN {1} IS NOT NULL AND list_count({0}) = len({0}) THEN false END""";

    private static final String POSITION = """
            CASE WHEN {0} IS NOT NULL AND {1} IS NOT NULL THEN coalesce(list_position({0}, {1}), 0) END""";

    /** The arguments are computed outside the lambda, where a subquery may stand. */
    private static final String REMOVE = """
            invoke(lambda elements, unwanted: CASE WHEN unwanted IS NOT NULL
            THEN list_filter(elements, lambda element: element IS DISTINCT FROM unwanted) END, {0}, {1})""";

    private ArraySearches() {}

    static void declare(FunctionTable table) {
        table.scalar("size|cardinality|array_size(array ARRAY) -> INT")
                .sql("len({0})", in -> in.list(0).size());
        table.scalar("size|cardinality(map MAP) -> INT").sql("cardinality({0})");
        table.scalar("array_contains(array ARRAY, element ANY) -> BOOLEAN").rewrite(call -> {
            refuseUntypedNull(call);
            return search(call, element -> BOOLEAN).sql(CONTAINS);
        });
        table.scalar("array_position(array ARRAY, element ANY) -> BIGINT")
                .rewrite(call -> search(call, element -> BIGINT).sql(POSITION));
        table.scalar("array_remove(array ARRAY, element ANY)").rewrite(ArraySearches::remove);
    }

    static void refuseUntypedNull(Invocation call) {
        if (call.arguments().stream().anyMatch(argument -> argument.type().kind() == TypeKind.VOID)
                || call.written(0).type().kind() == TypeKind.VOID) {
            throw call.mismatch("it takes no NULL without a type");
        }
    }

    private static Calls search(Invocation call, UnaryOperator<DataType> result) {
        return Elements.arrayAndElement(call, element -> result.apply(call.requireOrderable(element)));
    }

    private static Expression remove(Invocation call) {
        return Elements.arrayAndElement(call, element -> new ArrayType(call.requireOrderable(element)))
                .sql(REMOVE);
    }
}
