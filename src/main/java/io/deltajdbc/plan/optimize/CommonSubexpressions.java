package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Call;
import io.deltajdbc.plan.Expression.Cast;
import io.deltajdbc.plan.Expression.Lambda;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.WindowCall;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.TemplateSql;
import io.deltajdbc.plan.coercion.CastLowering;
import io.deltajdbc.plan.value.Calls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the operands that must be computed once and then named: a template may mention an argument several times, and
 * a plan may share a node. Spelling each use out would evaluate a random value twice, and double the SQL at each level.
 */
final class CommonSubexpressions {
    /** Smaller operands are repeated, so that the executor still sees through them when it pushes filters down. */
    private static final int LARGEST_REPEATED = 24;

    /** How far below a node its shared operands are looked for. */
    private static final int REACH = 4;

    /**
     * @param size the nodes that it has when all is spelled out, or some number beyond the limit
     * @param relational whether it holds a subquery or a window call, which a lambda's body may not
     */
    private record Facts(List<Expression> uses, int size, boolean relational, boolean fallible) {}

    private static final Facts LEAF = new Facts(List.of(), 1, false, false);

    private final IdentityHashMap<Expression, Facts> facts = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, Expression> lowered = new IdentityHashMap<>();

    /** What the executor computes for a cast or a call, which for most calls is the call itself. */
    Expression lower(Expression node) {
        if (node instanceof Cast cast) {
            return lowered.computeIfAbsent(cast, absent -> CastLowering.lower(cast));
        }
        return node instanceof Call call
                ? lowered.computeIfAbsent(call, absent -> Calls.withShortcutSpelledOut(call))
                : node;
    }

    /** The operands that the executor computes for the node, each as often as its SQL names it. */
    List<Expression> uses(Expression node) {
        return facts(node).uses();
    }

    /** Whether a term after the first may raise an error. */
    boolean needsGuard(List<Expression> terms) {
        return terms.stream().skip(1).anyMatch(this::mayFail);
    }

    boolean mayFail(Expression node) {
        return facts(node).fallible();
    }

    /** Whether it is small, and gives the same value each time. */
    boolean isRepeatable(Expression node) {
        return facts(node).size() <= LARGEST_REPEATED;
    }

    /** The operands that the node should bind. Those for which the test holds have a name already. */
    List<Expression> toBind(Expression node, Predicate<Expression> isBound) {
        List<Expression> uses = facts(node).uses();
        if (uses.size() < 2 || facts(node).size() <= LARGEST_REPEATED || !isScalar(node)) {
            return List.of();
        }
        // An operand that only later branches use may not be evaluated before its branch is taken.
        int eager = isConditional(node) ? 1 : uses.size();
        IdentityHashMap<Expression, Integer> firstUse = new IdentityHashMap<>();
        List<Expression> shared = new ArrayList<>();
        for (int use = 0; use < uses.size(); use++) {
            for (Expression operand : heavyOperands(uses.get(use), isBound)) {
                Integer first = firstUse.putIfAbsent(operand, use);
                if (first != null && first != use && first < eager) {
                    shared.add(operand);
                    firstUse.put(operand, Integer.MAX_VALUE);
                }
            }
        }
        return shared.size() < 2 ? shared : independent(shared);
    }

    /** Those that have no part in common, and can so be bound at once. The executor's time doubles with each binding. */
    private List<Expression> independent(List<Expression> operands) {
        Set<Expression> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Expression> independent = new ArrayList<>();
        for (Expression operand : operands) {
            if (!taken.contains(operand)) {
                Set<Expression> parts = Collections.newSetFromMap(new IdentityHashMap<>());
                collectHeavy(operand, parts);
                if (parts.stream().noneMatch(taken::contains)) {
                    independent.add(operand);
                }
                taken.addAll(parts);
            }
        }
        return independent;
    }

    private void collectHeavy(Expression node, Set<Expression> parts) {
        if (facts(node).size() > LARGEST_REPEATED && parts.add(node)) {
            facts(node).uses().forEach(use -> collectHeavy(use, parts));
        }
    }

    /** The subqueries and window calls in the node. */
    List<Expression> relationalParts(Expression node, Predicate<Expression> isBound) {
        List<Expression> parts = new ArrayList<>();
        collectRelational(node, isBound, new IdentityHashMap<>(), parts);
        return parts;
    }

    private void collectRelational(
            Expression node,
            Predicate<Expression> isBound,
            IdentityHashMap<Expression, Boolean> seen,
            List<Expression> parts) {
        if (!facts(node).relational() || isBound.test(node) || seen.put(node, true) != null) {
            return;
        }
        if (isRelational(node)) {
            parts.add(node);
        } else {
            facts(node).uses().forEach(use -> collectRelational(use, isBound, seen, parts));
        }
    }

    private List<Expression> heavyOperands(Expression start, Predicate<Expression> isBound) {
        List<Expression> found = new ArrayList<>();
        IdentityHashMap<Expression, Boolean> seen = new IdentityHashMap<>();
        List<Expression> level = List.of(start);
        for (int depth = 0; depth < REACH && !level.isEmpty(); depth++) {
            List<Expression> below = new ArrayList<>();
            for (Expression node : level) {
                if (facts(node).size() > LARGEST_REPEATED
                        && !(node instanceof Lambda)
                        && !isBound.test(node)
                        && seen.put(node, true) == null) {
                    found.add(node);
                    List<Expression> uses = isScalar(node) ? facts(node).uses() : List.of();
                    below.addAll(isConditional(node) && !uses.isEmpty() ? uses.subList(0, 1) : uses);
                }
            }
            level = below;
        }
        return found;
    }

    private Facts facts(Expression node) {
        if (node instanceof Column || node instanceof Literal) {
            return LEAF;
        }
        Facts known = facts.get(node);
        if (known == null) {
            known = examine(node);
            facts.put(node, known);
        }
        return known;
    }

    private Facts examine(Expression node) {
        List<Expression> uses = findUses(node);
        boolean relational = isRelational(node);
        boolean fallible = node instanceof Call || node instanceof Expression.Fail;
        boolean costly = Expressions.subquery(node).isPresent()
                || (node instanceof Call call
                        && (!call.deterministic() || call.implementation() instanceof Implementation.Java));
        int size = costly ? LARGEST_REPEATED + 1 : 1;
        for (Expression use : uses) {
            Facts operand = facts(use);
            size = Math.min(size + operand.size(), LARGEST_REPEATED + 1);
            relational |= operand.relational();
            fallible |= operand.fallible();
        }
        return new Facts(uses, size, relational, fallible);
    }

    private List<Expression> findUses(Expression node) {
        if (lower(node) != node) {
            return List.of(lower(node));
        }
        if (node instanceof Call call && call.implementation() instanceof Implementation.Template template) {
            return new TemplateSql(template.sql(), call.arguments().size(), "")
                    .uses().stream().map(call.arguments()::get).toList();
        }
        return Expressions.children(node);
    }

    private static boolean isRelational(Expression node) {
        return node instanceof WindowCall || Expressions.subquery(node).isPresent();
    }

    /** Whether its operands are evaluated for the same row as the node itself. */
    private static boolean isScalar(Expression node) {
        return !(node instanceof Lambda || node instanceof Expression.AggregateCall || isRelational(node));
    }

    /** Whether only its first operand is computed for every row. */
    static boolean isConditional(Expression node) {
        return node instanceof Expression.Case
                || node instanceof Expression.And
                || node instanceof Expression.Or
                || (node instanceof Call call && call.name().equals("coalesce"));
    }
}
