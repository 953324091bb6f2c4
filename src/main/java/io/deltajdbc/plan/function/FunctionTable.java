package io.deltajdbc.plan.function;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.plan.value.JavaBody;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Where a family declares its functions, each as a signature and a meaning:
 *
 * <pre>{@code
 * table.scalar("lpad(text STRING, length INT, pad STRING = ' ') -> STRING").java(Padding::left);
 * table.scalar("pow|power(base DOUBLE, exponent DOUBLE) -> DOUBLE").sql("pow({0}, {1})");
 * table.scalar("nvl2(test ANY, present T, absent T)").rewrite(call -> ...);
 * }</pre>
 *
 * <p>A parameter is {@code name [const] [exact] TYPE}, followed by {@code ?} if it is optional, {@code = literal} if it has a
 * default, or {@code ...} if it may repeat ({@code ?...} for zero times too). Its type is a {@link ParameterType}, or
 * several joined by {@code |}. The result is a type, {@code T}, or the name of the parameter whose type it has; a
 * rewrite needs none.
 *
 * <p>An {@code exact} parameter takes no implicit casts, but for NULL and from narrower integers to INT.
 *
 * <p>A name may be declared several times. A call takes the first form that fits without casts, or else the first that
 * fits with them.
 */
public final class FunctionTable {
    private final Map<String, List<FunctionDefinition>> definitions = new HashMap<>();

    public Entry scalar(String signature) {
        return new Entry(FunctionKind.SCALAR, new Signature(signature));
    }

    public Entry aggregate(String signature) {
        return new Entry(FunctionKind.AGGREGATE, new Signature(signature));
    }

    public Entry window(String signature) {
        return new Entry(FunctionKind.WINDOW, new Signature(signature));
    }

    /** Lists a function that the parser or the binder resolves. Its signature is only shown, so it is free text. */
    public void syntax(String signature) {
        new Entry(FunctionKind.SYNTAX, new Signature(signature)).rewrite(call -> {
            throw ErrorCode.INVALID_STATEMENT.exception("%s cannot be used here.", call.name());
        });
    }

    public Map<String, List<FunctionDefinition>> definitions() {
        return Map.copyOf(definitions);
    }

    /** A declaration that is complete once it is given a meaning. */
    public final class Entry {
        private final FunctionKind kind;
        private final Signature signature;
        private final Set<CallClause> clauses = EnumSet.noneOf(CallClause.class);
        private boolean zoned;

        private Entry(FunctionKind kind, Signature signature) {
            this.kind = kind;
            this.signature = signature;
        }

        /** Passes the connection's time zone to the template or body, after the arguments. */
        public Entry withZone() {
            zoned = true;
            return this;
        }

        public Entry accepting(CallClause clause) {
            clauses.add(clause);
            return this;
        }

        /** See {@link Calls#sql(String)}. */
        public void sql(String template) {
            rewrite(call -> calls(call).sql(template));
        }

        /** See {@link Calls#sql(String, JavaBody)}. */
        public void sql(String template, JavaBody twin) {
            rewrite(call -> calls(call).sql(template, twin));
        }

        /** See {@link Calls#java(JavaBody)}. */
        public void java(JavaBody body) {
            rewrite(call -> calls(call).java(body));
        }

        /** See {@link Calls#java(String, JavaBody)}. */
        public void java(String shortcut, JavaBody body) {
            rewrite(call -> calls(call).java(shortcut, body));
        }

        /** See {@link Calls#javaWithNulls}. */
        public void javaWithNulls(JavaBody body) {
            rewrite(call -> calls(call).javaWithNulls(body));
        }

        /** The executor's aggregate or window function of this name, over the same arguments. */
        public void executor(String function) {
            rewrite(call -> call.aggregate(function, call.resultType(), call.arguments()));
        }

        /** Any expression over the arguments. */
        public void rewrite(Function<Invocation, Expression> meaning) {
            FunctionDefinition definition = new FunctionDefinition(kind, signature, clauses, meaning);
            for (String name : signature.names()) {
                definitions.computeIfAbsent(name, unused -> new ArrayList<>()).add(definition);
            }
        }

        private Calls calls(Invocation call) {
            List<Expression> operands = new ArrayList<>(call.arguments());
            if (zoned) {
                operands.add(Calls.zone(call.zone()));
            }
            return Calls.of(signature.names().get(0), call.resultType(), operands);
        }
    }
}
