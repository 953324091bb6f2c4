package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Project;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The columns that one SELECT defines. A definition may name earlier ones, as lateral aliases do, so they are computed
 * in layers of projections, each once and not before it is needed.
 */
public final class Computations {
    /** The step of a SELECT after which a value exists. */
    public enum Stage {
        ROW("a column"),
        AGGREGATE("an aggregate function"),
        GENERATOR("a generator"),
        WINDOW("a window function");

        public final String description;

        Stage(String description) {
            this.description = description;
        }
    }

    private final Map<Column, Expression> pending = new LinkedHashMap<>();
    private final Map<Column, Stage> stages = new HashMap<>();
    private final Map<Column, Expression> inlined = new HashMap<>();

    public Column define(String name, Expression value) {
        Column column = Column.fresh(name, value.type());
        pending.put(column, value);
        stages.put(column, value instanceof Expression.WindowCall ? Stage.WINDOW : stage(value));
        return column;
    }

    /** Notes a column that something other than a projection will yield. */
    public void declare(Column column, Stage stage) {
        stages.put(column, stage);
    }

    public boolean owns(Column column) {
        return stages.containsKey(column);
    }

    public Expression definition(Column column) {
        return pending.getOrDefault(column, column);
    }

    public Stage stage(Expression expression) {
        return Expressions.columns(expression).stream()
                .map(column -> stages.getOrDefault(column, Stage.ROW))
                .max(Comparator.naturalOrder())
                .orElse(Stage.ROW);
    }

    /** The expression with definitions in the place of their columns. */
    public Expression inline(Expression expression) {
        Set<Column> used = Expressions.columns(expression);
        for (Column column : inOrder(used)) {
            if (!inlined.containsKey(column)) {
                inlined.put(column, Expressions.substitute(definition(column), inlined));
            }
        }
        return used.stream().anyMatch(inlined::containsKey) ? Expressions.substitute(expression, inlined) : expression;
    }

    public void rewrite(UnaryOperator<Expression> change) {
        pending.replaceAll((column, value) -> change.apply(value));
    }

    /** The input with those columns added that the expression needs. */
    public Relation provide(Relation input, Expression expression) {
        return provide(input, Expressions.columns(expression));
    }

    public Relation provide(Relation input, Collection<Column> wanted) {
        return extend(input, takeLayers(wanted));
    }

    /** Exactly these columns. */
    public Relation project(Relation input, Collection<Column> wanted) {
        List<List<Assignment>> layers = takeLayers(wanted);
        Map<Column, Assignment> last = new HashMap<>();
        if (!layers.isEmpty()) {
            layers.remove(layers.size() - 1).forEach(assignment -> last.put(assignment.column(), assignment));
        }
        return new Project(
                extend(input, layers),
                wanted.stream()
                        .distinct()
                        .map(column -> last.getOrDefault(column, Assignment.keep(column)))
                        .toList());
    }

    public static Relation extend(Relation input, List<List<Assignment>> layers) {
        Relation relation = input;
        for (List<Assignment> layer : layers) {
            relation = new Project(
                    relation,
                    Stream.concat(relation.columns().stream().map(Assignment::keep), layer.stream())
                            .toList());
        }
        return relation;
    }

    private List<List<Assignment>> takeLayers(Collection<Column> wanted) {
        List<List<Assignment>> layers = new ArrayList<>();
        Map<Column, Integer> depths = new HashMap<>();
        for (Column column : inOrder(wanted)) {
            Expression value = definition(column);
            pending.remove(column);
            int depth = Expressions.columns(value).stream()
                    .mapToInt(used -> depths.getOrDefault(used, -1) + 1)
                    .max()
                    .orElse(0);
            depths.put(column, depth);
            if (depth == layers.size()) {
                layers.add(new ArrayList<>());
            }
            layers.get(depth).add(new Assignment(column, value));
        }
        return layers;
    }

    /** The pending definitions that these columns need. Ids grow, so each comes after those that it names. */
    private List<Column> inOrder(Collection<Column> wanted) {
        Set<Column> needed = new HashSet<>();
        Deque<Column> open = new ArrayDeque<>(wanted);
        while (!open.isEmpty()) {
            Column column = open.pop();
            if (pending.containsKey(column) && needed.add(column)) {
                open.addAll(Expressions.columns(definition(column)));
            }
        }
        return needed.stream().sorted(Comparator.comparingLong(Column::id)).toList();
    }
}
