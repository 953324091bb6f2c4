package io.deltajdbc.plan;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.plan.Expression.Lambda;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.Relation.Unnest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Walks and rewrites plans in linear time. A walk of a whole plan takes in the relations of its subqueries. */
public final class Relations {
    private Relations() {}

    /** The relations directly below this one. A With's definitions come before its body. */
    public static List<Relation> inputs(Relation relation) {
        List<Relation> inputs = new ArrayList<>();
        mapParts(relation, collectingInto(inputs), UnaryOperator.identity());
        return inputs;
    }

    /** The expressions of this very node. */
    public static List<Expression> expressions(Relation relation) {
        List<Expression> expressions = new ArrayList<>();
        mapParts(relation, UnaryOperator.identity(), collectingInto(expressions));
        return expressions;
    }

    /** The node over changed inputs and expressions, or the very same node if none changed. */
    public static Relation mapParts(
            Relation relation, UnaryOperator<Relation> changeInput, UnaryOperator<Expression> changeExpression) {
        Cancellation.checkCurrent();
        return new RelationParts(changeInput, changeExpression).rebuild(relation);
    }

    /** Applies the rule to every relation, inputs first. */
    public static Relation rewrite(Relation plan, UnaryOperator<Relation> rule) {
        return new Rewriter(UnaryOperator.identity(), rule).relation(plan);
    }

    /** Applies the rule to every node of every expression, children first. */
    public static Relation rewriteExpressions(Relation plan, UnaryOperator<Expression> rule) {
        return new Rewriter(rule, UnaryOperator.identity()).relation(plan);
    }

    /** Visits every relation, inputs first. */
    public static void forEach(Relation plan, Consumer<Relation> action) {
        rewrite(plan, visiting(action));
    }

    /** Visits every node of every expression, children first. */
    public static void forEachExpression(Relation plan, Consumer<Expression> action) {
        rewriteExpressions(plan, visiting(action));
    }

    public static List<Scan> scans(Relation plan) {
        List<Scan> scans = new ArrayList<>();
        forEach(plan, relation -> {
            if (relation instanceof Scan scan) {
                scans.add(scan);
            }
        });
        return scans;
    }

    /** The columns that the plan names but does not define: those by which it is correlated. */
    public static Set<Column> outerColumns(Relation plan) {
        Set<Column> used = new LinkedHashSet<>();
        Set<Column> defined = new HashSet<>();
        Consumer<Expression> noteUse = expression -> {
            if (expression instanceof Column column) {
                used.add(column);
            } else if (expression instanceof Lambda lambda) {
                defined.addAll(lambda.parameters());
            }
        };
        new Rewriter(visiting(noteUse), visiting(relation -> defined.addAll(definedBy(relation)))).relation(plan);
        used.removeAll(defined);
        return used;
    }

    public static boolean isDeterministic(Relation plan) {
        List<Expression> random = new ArrayList<>();
        forEachExpression(plan, expression -> {
            if (Expressions.isRandom(expression)) {
                random.add(expression);
            }
        });
        return random.isEmpty();
    }

    /** The columns that this very node brings into being. */
    public static List<Column> definedBy(Relation relation) {
        if (relation instanceof Relation.Project project) {
            return defined(project.values());
        }
        if (relation instanceof Relation.Aggregate aggregate) {
            List<Column> columns = new ArrayList<>(defined(aggregate.keys()));
            columns.addAll(defined(aggregate.values()));
            return columns;
        }
        if (relation instanceof Unnest unnest) {
            Column position = unnest.position();
            return position == null ? List.of(unnest.element()) : List.of(position, unnest.element());
        }
        boolean passesOn = relation instanceof Relation.RowSelection
                || relation instanceof Relation.Join
                || relation instanceof Relation.With;
        return passesOn ? List.of() : relation.columns();
    }

    private static List<Column> defined(List<Assignment> assignments) {
        return assignments.stream()
                .filter(assignment -> !assignment.column().equals(assignment.value()))
                .map(Assignment::column)
                .toList();
    }

    private static <T> UnaryOperator<T> collectingInto(List<T> list) {
        return visiting(list::add);
    }

    private static <T> UnaryOperator<T> visiting(Consumer<T> action) {
        return node -> {
            action.accept(node);
            return node;
        };
    }
}
