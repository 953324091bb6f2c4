package io.deltajdbc.plan.function;

import io.deltajdbc.plan.Expression;
import java.util.Set;
import java.util.function.Function;

/** One form of a function: an entry of a {@link FunctionTable}. */
public record FunctionDefinition(
        FunctionKind kind, Signature signature, Set<CallClause> clauses, Function<Invocation, Expression> meaning) {
    /** Its signature as lists show it. */
    public String describe(String name) {
        return signature.describe(name);
    }
}
