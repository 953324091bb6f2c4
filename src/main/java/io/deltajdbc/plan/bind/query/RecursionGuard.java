package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.AggregateCall;
import io.deltajdbc.plan.Expression.Case;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Fail;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Aggregate;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Reference;
import io.deltajdbc.plan.Relation.SetOperation;
import io.deltajdbc.plan.Relation.With;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Ends a runaway recursion with an error, at Spark's limits. Each row carries two more columns: its level, and the
 * number of rows in the levels before it.
 */
final class RecursionGuard {
    private static final int MOST_LEVELS = 100;
    private static final long MOST_ROWS = 1_000_000;

    private final long number;
    private final String name;
    private final int mostLevels;
    private final Typing typing;

    RecursionGuard(long number, Query.Cte cte, Typing typing) {
        this.number = number;
        this.name = cte.name();
        this.mostLevels = Objects.requireNonNullElse(cte.mostLevels(), MOST_LEVELS);
        this.typing = typing;
    }

    /** The whole recursion, as the reader sees it. References to it, in the step too, still lack the two columns. */
    Relation recurse(Relation first, Relation step, Relation reader) {
        Relation start = counted(first, number(1), number(0));
        Relation union = new SetOperation(
                SetOperation.Kind.UNION, true, List.of(start, guarded(widened(step), start)), copy(start.columns()));
        return new With(List.of(new With.Definition(number, name, union, true)), widened(reader));
    }

    private Relation guarded(Relation step, Relation start) {
        List<Column> previous = copy(start.columns());
        Assignment level = Assignment.of("level", aggregate("max", previous.get(previous.size() - 2)));
        Assignment earlier = Assignment.of("earlier rows", aggregate("max", previous.get(previous.size() - 1)));
        Assignment rows = Assignment.of("rows", aggregate("count", number(1)));
        Relation progress = new Aggregate(
                new Reference(number, name, previous), List.of(), List.of(), List.of(level, earlier, rows));
        Relation both = new Join(Join.Kind.INNER, step, progress, Literal.TRUE, false);
        List<Assignment> values =
                new ArrayList<>(step.columns().stream().map(Assignment::keep).toList());
        values.add(Assignment.of("level", atMost(typing.call("+", level.column(), number(1)), mostLevels, "levels")));
        values.add(Assignment.of(
                "earlier rows", atMost(typing.call("+", earlier.column(), rows.column()), MOST_ROWS, "rows")));
        return new Relation.Project(both, values);
    }

    private Expression atMost(Expression value, long limit, String unit) {
        String message = "The recursive CTE `" + name + "` went on for more than " + limit + " " + unit
                + ". Check the condition that ends it. MAX RECURSION LEVEL n, after its name, allows more levels.";
        Expression failure =
                new Fail(ErrorCode.RECURSION_LIMIT, new Literal(message, PrimitiveType.STRING), PrimitiveType.BIGINT);
        return new Case(
                List.of(new Case.Branch(new Comparison(Comparison.Operator.GREATER, value, number(limit)), failure)),
                value);
    }

    private Relation widened(Relation plan) {
        return Relations.rewrite(plan, relation -> {
            if (!(relation instanceof Reference reference) || reference.number() != number) {
                return relation;
            }
            List<Column> columns = new ArrayList<>(reference.columns());
            columns.add(Column.fresh("level", PrimitiveType.BIGINT));
            columns.add(Column.fresh("earlier rows", PrimitiveType.BIGINT));
            return new Relation.Project(
                    new Reference(number, name, columns),
                    reference.columns().stream().map(Assignment::keep).toList());
        });
    }

    private static Relation counted(Relation rows, Expression level, Expression earlier) {
        return Computations.extend(
                rows, List.of(List.of(Assignment.of("level", level), Assignment.of("earlier rows", earlier))));
    }

    private static List<Column> copy(List<Column> columns) {
        return columns.stream()
                .map(column -> Column.fresh(column.name(), column.type()))
                .toList();
    }

    private static Expression aggregate(String function, Expression argument) {
        return new AggregateCall(function, List.of(argument), false, null, List.of(), false, PrimitiveType.BIGINT);
    }

    private static Literal number(long value) {
        return new Literal(value, PrimitiveType.BIGINT);
    }
}
