package io.deltajdbc.plan.function.aggregate;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.AggregateCall;
import io.deltajdbc.plan.coercion.CastRules;
import io.deltajdbc.plan.function.CallClause;
import io.deltajdbc.plan.function.FunctionTable;
import io.deltajdbc.plan.function.Invocation;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.util.List;

/** The table of functions that need a window. */
public final class WindowFunctions {
    private WindowFunctions() {}

    public static void declare(FunctionTable table) {
        table.window("row_number() -> INT").executor("row_number");
        // Spark lets a rank repeat the window's sort keys as arguments, and goes by the window's.
        for (String rank : List.of(
                "rank(keys ANY?...) -> INT",
                "dense_rank(keys ANY?...) -> INT",
                "percent_rank(keys ANY?...) -> DOUBLE")) {
            table.window(rank).rewrite(call -> call.aggregate(call.name(), call.resultType()));
        }
        table.window("cume_dist() -> DOUBLE").executor("cume_dist");
        table.window("ntile(buckets const INT = 1) -> INT")
                .rewrite(call -> call.aggregate("ntile", PrimitiveType.INT, positive(call, 0)));
        table.window("nth_value(value ANY, position const INT) -> value")
                .accepting(CallClause.IGNORE_NULLS)
                .rewrite(call -> pick(call, List.of(call.argument(0), positive(call, 1))));
        table.window("lag(value ANY, offset const INT = 1, default ANY = NULL) -> value")
                .accepting(CallClause.IGNORE_NULLS)
                .rewrite(WindowFunctions::neighbour);
        table.window("lead(value ANY, offset const INT = 1, default ANY = NULL) -> value")
                .accepting(CallClause.IGNORE_NULLS)
                .rewrite(WindowFunctions::neighbour);
    }

    private static Expression neighbour(Invocation call) {
        if (call.type(2).kind() != TypeKind.STRING && !CastRules.canStore(call.type(2), call.type(0))) {
            throw call.mismatch("the default must be of the value's type, " + call.type(0));
        }
        Expression otherwise = call.functions().coercion().cast(call.argument(2), call.type(0));
        return pick(call, List.of(call.argument(0), Calls.integer(call.required(1, Integer.class)), otherwise));
    }

    private static Expression pick(Invocation call, List<Expression> operands) {
        boolean ignoreNulls = Boolean.TRUE.equals(call.modifiers().ignoreNulls());
        return new AggregateCall(call.name(), operands, false, null, List.of(), ignoreNulls, call.type(0));
    }

    private static Expression positive(Invocation call, int position) {
        if (call.required(position, Integer.class) <= 0) {
            throw call.mismatch("the number must be greater than zero");
        }
        return call.argument(position);
    }
}
