package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.And;
import io.deltajdbc.plan.Expression.Call;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Lambda;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.Or;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.types.PrimitiveType;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells in linear time which expressions compute the same thing: those get the same token. Neither the order of a
 * commutative operator's operands nor the names of a lambda's parameters matter.
 */
public final class ExpressionEquivalence {
    private static final Set<String> COMMUTATIVE = Set.of("+", "*", "&", "|", "^");

    private final IdentityHashMap<Expression, Column> known = new IdentityHashMap<>();
    private final Map<Object, Column> tokens = new HashMap<>();
    private final Map<Column, Column> parameters = new HashMap<>();
    private int lambdaDepth;

    /** A token is a column only so that it can stand for an operand. */
    public Column of(Expression expression) {
        if (expression instanceof Column column) {
            return parameters.getOrDefault(column, column);
        }
        Column token = known.get(expression);
        if (token == null) {
            token = token(key(expression));
            known.put(expression, token);
        }
        return token;
    }

    private Column token(Object key) {
        return tokens.computeIfAbsent(key, unused -> Column.fresh("", PrimitiveType.VOID));
    }

    private Object key(Expression expression) {
        if (Expressions.subquery(expression).isPresent()
                || (expression instanceof Call call && !call.deterministic())) {
            return new Object();
        }
        if (expression instanceof Literal literal && literal.value() instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        if (expression instanceof Lambda lambda) {
            return lambdaKey(lambda);
        }
        if (expression instanceof Call call
                && call.arguments().size() == 2
                && COMMUTATIVE.contains(call.name())
                && call.arguments().get(0).type().equals(call.arguments().get(1).type())) {
            return List.of(call.implementation(), call.type(), unordered(call));
        }
        if (expression instanceof And || expression instanceof Or) {
            return List.of(expression.getClass(), unordered(expression));
        }
        if (expression instanceof Comparison comparison && comparison.operator() == Comparison.Operator.EQUAL) {
            return List.of(comparison.operator(), unordered(comparison));
        }
        return Expressions.mapChildren(expression, this::of);
    }

    private List<Long> unordered(Expression expression) {
        return Expressions.children(expression).stream()
                .map(child -> of(child).id())
                .sorted()
                .toList();
    }

    private Object lambdaKey(Lambda lambda) {
        for (int index = 0; index < lambda.parameters().size(); index++) {
            parameters.put(lambda.parameters().get(index), token(List.of(lambdaDepth, index)));
        }
        lambdaDepth++;
        Column body = of(lambda.body());
        lambdaDepth--;
        return List.of(lambdaDepth, lambda.parameters().size(), body);
    }
}
