package io.deltajdbc.plan.optimize;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.AggregateCall;
import io.deltajdbc.plan.Expression.Case;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Aggregate;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Project;
import io.deltajdbc.plan.Relation.With;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The executor gives each aggregate with FILTER or DISTINCT a buffer for the arguments of all the others, which takes time
 * and memory in the square of their number. So filters move into arguments, and the rest are computed in batches.
 */
final class ManyAggregates {
    private static final int MOST_TOGETHER = 16;

    /** Each takes about 5 MB, however few its values are. */
    private static final int MOST_SETS = 300;

    private static final Set<String> SKIPPING_NULLS = Set.of(
            "count",
            "sum",
            "avg",
            "min",
            "max",
            "bool_and",
            "bool_or",
            "stddev_pop",
            "stddev_samp",
            "var_pop",
            "var_samp");

    private final Aggregate aggregate;
    private final long inputNumber = With.Definition.nextNumber();
    private final List<Column> arguments;

    /** Some of the values, beside columns of its own for the keys. */
    private record Batch(Relation relation, List<Column> keys) {}

    private ManyAggregates(Aggregate aggregate) {
        this.aggregate = aggregate;
        Set<Column> used = new HashSet<>();
        aggregate.values().forEach(value -> used.addAll(Expressions.columns(value.value())));
        this.arguments = aggregate.input().columns().stream()
                .distinct()
                .filter(used::contains)
                .toList();
    }

    static Relation apply(Relation relation) {
        if (!(relation instanceof Aggregate aggregate) || !isTooMany(aggregate.values())) {
            return relation;
        }
        long sets = aggregate.values().stream()
                .filter(value -> value.value() instanceof AggregateCall call
                        && call.distinct()
                        && call.function().equals("list"))
                .count();
        if (sets > MOST_SETS) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "A query collects more than %d sets side by side. Collect them in several statements, or as rows by GROUP BY.",
                    MOST_SETS);
        }
        Aggregate unfiltered = new Aggregate(
                aggregate.input(),
                aggregate.keys(),
                aggregate.groupingSets(),
                aggregate.values().stream().map(ManyAggregates::withoutFilter).toList());
        // The rows of different grouping sets may have the same keys.
        return isTooMany(unfiltered.values()) && aggregate.groupingSets().isEmpty()
                ? new ManyAggregates(unfiltered).inBatches()
                : unfiltered;
    }

    private static boolean isTooMany(List<Assignment> values) {
        return values.stream()
                        .filter(value -> value.value() instanceof AggregateCall call
                                && (call.distinct() || call.ignoreNulls() || call.filter() != null))
                        .count()
                > MOST_TOGETHER;
    }

    private static Assignment withoutFilter(Assignment value) {
        AggregateCall call = (AggregateCall) value.value();
        Expression filter = call.filter();
        if (filter == null || call.arguments().size() != 1 || !SKIPPING_NULLS.contains(call.function())) {
            return value;
        }
        Expression argument = call.arguments().get(0);
        Expression chosen = new Case(List.of(new Case.Branch(filter, argument)), new Literal(null, argument.type()));
        return new Assignment(
                value.column(),
                new AggregateCall(
                        call.function(), List.of(chosen), call.distinct(), null, call.order(), false, call.type()));
    }

    /** The input is computed once, with its keys, so that all batches find the same groups. */
    private Relation inBatches() {
        List<Assignment> input = new ArrayList<>();
        aggregate.keys().forEach(key -> input.add(Assignment.of("key", key.value())));
        arguments.forEach(argument -> input.add(Assignment.keep(argument)));
        Batch all = batch(aggregate.values());
        List<Assignment> outputs = new ArrayList<>();
        for (Assignment key : aggregate.keys()) {
            outputs.add(new Assignment(key.column(), all.keys().get(outputs.size())));
        }
        aggregate.values().forEach(value -> outputs.add(Assignment.keep(value.column())));
        return new With(
                List.of(new With.Definition(inputNumber, "input", new Project(aggregate.input(), input), false)),
                new Project(all.relation(), outputs));
    }

    private Batch batch(List<Assignment> values) {
        if (!isTooMany(values)) {
            return aggregated(values);
        }
        Batch left = batch(values.subList(0, values.size() / 2));
        Batch right = batch(values.subList(values.size() / 2, values.size()));
        List<Expression> sameGroup = IntStream.range(0, left.keys().size())
                .<Expression>mapToObj(index -> new Comparison(
                        Comparison.Operator.NULL_SAFE_EQUAL,
                        left.keys().get(index),
                        right.keys().get(index)))
                .toList();
        return new Batch(
                new Join(Join.Kind.INNER, left.relation(), right.relation(), Expressions.and(sameGroup), false),
                left.keys());
    }

    private Batch aggregated(List<Assignment> values) {
        List<Column> keys =
                aggregate.keys().stream().map(key -> copy(key.column())).toList();
        Map<Column, Column> copies = new LinkedHashMap<>();
        arguments.forEach(argument -> copies.put(argument, copy(argument)));
        Relation input = new Relation.Reference(
                inputNumber,
                "input",
                Stream.concat(keys.stream(), copies.values().stream()).toList());
        return new Batch(
                new Aggregate(
                        input,
                        keys.stream().map(Assignment::keep).toList(),
                        List.of(),
                        values.stream()
                                .map(value ->
                                        new Assignment(value.column(), Expressions.substitute(value.value(), copies)))
                                .toList()),
                keys);
    }

    private static Column copy(Column column) {
        return Column.fresh(column.name(), column.type());
    }
}
