package io.deltajdbc.plan;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.plan.Expression.And;
import io.deltajdbc.plan.Expression.Call;
import io.deltajdbc.plan.Expression.Exists;
import io.deltajdbc.plan.Expression.InSubquery;
import io.deltajdbc.plan.Expression.Lambda;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.Or;
import io.deltajdbc.plan.Expression.ScalarSubquery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Walks and rewrites expressions. An operand that several nodes share is visited once, so time is linear. Unless a
 * method says otherwise, it stays out of the relations of subqueries.
 */
public final class Expressions {
    private Expressions() {}

    /** The operands. Those of a window call are its function's operands and its keys. */
    public static List<Expression> children(Expression expression) {
        if (isLeaf(expression)) {
            return List.of();
        }
        List<Expression> children = new ArrayList<>();
        mapChildren(expression, child -> {
            children.add(child);
            return child;
        });
        return children;
    }

    /** The node over changed children, or the very same node if none changed. */
    public static Expression mapChildren(Expression expression, UnaryOperator<Expression> change) {
        return mapParts(expression, change, UnaryOperator.identity());
    }

    /** Like {@link #mapChildren}, and changes the node's relation too if it is a subquery. */
    public static Expression mapParts(
            Expression expression, UnaryOperator<Expression> changeChild, UnaryOperator<Relation> changeQuery) {
        // Binding, folding and every rewrite come by here, so this check bounds the wait for them all.
        Cancellation.checkCurrent();
        return isLeaf(expression) ? expression : new ExpressionParts(changeChild, changeQuery).rebuild(expression);
    }

    /** The relation of this very node, if it is a subquery. */
    public static Optional<Relation> subquery(Expression expression) {
        if (expression instanceof ScalarSubquery scalar) {
            return Optional.of(scalar.query());
        }
        if (expression instanceof Exists exists) {
            return Optional.of(exists.query());
        }
        return expression instanceof InSubquery in ? Optional.of(in.query()) : Optional.empty();
    }

    /** Applies the rule to every node, children first. */
    public static Expression rewrite(Expression expression, UnaryOperator<Expression> rule) {
        return new Rewriter(rule, null).expression(expression);
    }

    /** Replaces columns, inside subqueries too. */
    public static Expression substitute(Expression expression, Map<Column, ? extends Expression> replacements) {
        return new Rewriter(
                        node -> {
                            Expression replacement = node instanceof Column ? replacements.get(node) : null;
                            return replacement == null ? node : replacement;
                        },
                        UnaryOperator.identity())
                .expression(expression);
    }

    /** Visits every node, parents first. */
    public static void forEach(Expression expression, Consumer<Expression> action) {
        anyMatch(expression, node -> {
            action.accept(node);
            return false;
        });
    }

    public static boolean anyMatch(Expression expression, Predicate<Expression> test) {
        return isLeaf(expression)
                ? test.test(expression)
                : anyMatch(expression, test, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static boolean anyMatch(Expression expression, Predicate<Expression> test, Set<Expression> seen) {
        if (!isLeaf(expression) && !seen.add(expression)) {
            return false;
        }
        if (test.test(expression)) {
            return true;
        }
        for (Expression child : children(expression)) {
            if (anyMatch(child, test, seen)) {
                return true;
            }
        }
        return false;
    }

    /** The columns that the expression takes from outside, those by which its subqueries are correlated included. */
    public static Set<Column> columns(Expression expression) {
        Set<Column> used = new LinkedHashSet<>();
        List<Column> parameters = new ArrayList<>();
        forEach(expression, node -> {
            if (node instanceof Column column) {
                used.add(column);
            } else if (node instanceof Lambda lambda) {
                parameters.addAll(lambda.parameters());
            } else {
                subquery(node).ifPresent(query -> used.addAll(Relations.outerColumns(query)));
            }
        });
        parameters.forEach(used::remove);
        return used;
    }

    public static boolean hasSubquery(Expression expression) {
        return anyMatch(expression, node -> subquery(node).isPresent());
    }

    /** Whether no call in it, or in its subqueries, gives different results for the same arguments. */
    public static boolean isDeterministic(Expression expression) {
        return !anyMatch(
                expression,
                node -> isRandom(node)
                        || !subquery(node).map(Relations::isDeterministic).orElse(true));
    }

    static boolean isRandom(Expression node) {
        return node instanceof Call call && !call.deterministic();
    }

    /** The conditions that must all hold; none for TRUE. */
    public static List<Expression> conjuncts(Expression condition) {
        if (condition instanceof And and) {
            return and.terms().stream()
                    .flatMap(term -> conjuncts(term).stream())
                    .toList();
        }
        return Literal.TRUE.equals(condition) ? List.of() : List.of(condition);
    }

    /** TRUE for no conditions. */
    public static Expression and(List<Expression> conditions) {
        return switch (conditions.size()) {
            case 0 -> Literal.TRUE;
            case 1 -> conditions.get(0);
            default -> new And(List.copyOf(conditions));
        };
    }

    /** FALSE for no conditions. */
    public static Expression or(List<Expression> conditions) {
        return switch (conditions.size()) {
            case 0 -> Literal.FALSE;
            case 1 -> conditions.get(0);
            default -> new Or(List.copyOf(conditions));
        };
    }

    static boolean isLeaf(Expression expression) {
        return expression instanceof Column || expression instanceof Literal;
    }
}
