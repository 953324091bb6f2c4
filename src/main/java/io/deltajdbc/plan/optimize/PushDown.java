package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Aggregate;
import io.deltajdbc.plan.Relation.Distinct;
import io.deltajdbc.plan.Relation.Filter;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Project;
import io.deltajdbc.plan.Relation.Reference;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.Relation.SetOperation;
import io.deltajdbc.plan.Relation.Sort;
import io.deltajdbc.plan.Relation.Unnest;
import io.deltajdbc.plan.Relation.With;
import io.deltajdbc.plan.Relations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** One pass over a plan that carries conditions down to its scans. The conditions themselves stay where they are. */
final class PushDown {
    private record Use(Reference reference, Demand demand) {}

    private final BiFunction<Scan, Expression, Scan> narrow;
    private final Map<Long, List<Use>> uses = new HashMap<>();

    /** @param narrow leaves out the files of a scan that have no row for which the condition is true */
    PushDown(BiFunction<Scan, Expression, Scan> narrow) {
        this.narrow = narrow;
    }

    Relation push(Relation relation, Demand demand) {
        if (relation instanceof Scan scan) {
            return narrow.apply(scan, demand.about(scan).condition());
        }
        if (relation instanceof With with) {
            return with(with, demand);
        }
        if (relation instanceof Reference reference) {
            uses.computeIfAbsent(reference.number(), number -> new ArrayList<>())
                    .add(new Use(reference, demand.about(reference)));
            return reference;
        }
        Iterator<Demand> demands = demandsOnInputs(relation, demand).iterator();
        return Relations.mapParts(
                relation,
                input -> push(input, demands.hasNext() ? demands.next() : Demand.NONE),
                this::pushInSubqueries);
    }

    static boolean hasWindow(Project project) {
        return project.values().stream()
                .anyMatch(value -> Expressions.anyMatch(value.value(), Expression.WindowCall.class::isInstance));
    }

    /** In the order of the inputs; none where every input row may count. */
    private static List<Demand> demandsOnInputs(Relation relation, Demand demand) {
        if (relation instanceof Filter filter) {
            return List.of(demand.and(filter.condition()));
        }
        if (relation instanceof Join join) {
            return demandsOnSides(join, demand);
        }
        if (demand.terms().isEmpty()) {
            return List.of();
        }
        if (relation instanceof Project project && !hasWindow(project)) {
            return List.of(demand.through(project.values()));
        }
        if (relation instanceof Aggregate aggregate
                && !aggregate.keys().isEmpty()
                && aggregate.groupingSets().isEmpty()) {
            return List.of(demand.through(aggregate.keys()));
        }
        if (relation instanceof SetOperation operation) {
            return operation.inputs().stream()
                    .map(input -> demand.renamed(operation.columns(), input.columns()))
                    .toList();
        }
        return relation instanceof Sort || relation instanceof Distinct || relation instanceof Unnest
                ? List.of(demand)
                : List.of();
    }

    /** A side that an outer join fills with nulls may lose only rows that would not have matched. */
    private static List<Demand> demandsOnSides(Join join, Demand demand) {
        return switch (join.kind()) {
            case INNER, SEMI -> {
                Demand both = demand.and(join.condition()).acrossEqualities();
                yield List.of(both.about(join.left()), both.about(join.right()));
            }
            case LEFT, ANTI ->
                List.of(
                        demand.about(join.left()),
                        Demand.NONE.and(join.condition()).about(join.right()));
            case RIGHT -> List.of(Demand.NONE.and(join.condition()).about(join.left()), demand.about(join.right()));
            case FULL -> List.of();
        };
    }

    /** A definition is read by the body and by later definitions, so those go first. */
    private Relation with(With with, Demand demand) {
        Relation body = push(with.body(), demand);
        List<With.Definition> definitions = new ArrayList<>(with.definitions());
        for (int index = definitions.size() - 1; index >= 0; index--) {
            With.Definition definition = definitions.get(index);
            List<Demand> demands = uses.getOrDefault(definition.number(), List.of()).stream()
                    .map(use -> use.demand()
                            .renamed(
                                    use.reference().columns(),
                                    definition.query().columns()))
                    .toList();
            Relation query = push(definition.query(), definition.recursive() ? Demand.NONE : Demand.anyOf(demands));
            uses.remove(definition.number());
            definitions.set(
                    index, new With.Definition(definition.number(), definition.name(), query, definition.recursive()));
        }
        return new With(definitions, body);
    }

    private Expression pushInSubqueries(Expression expression) {
        return expression instanceof Column || expression instanceof Expression.Literal
                ? expression
                : Expressions.rewrite(
                        expression,
                        node -> Expressions.mapParts(
                                node, UnaryOperator.identity(), query -> push(query, Demand.NONE)));
    }
}
