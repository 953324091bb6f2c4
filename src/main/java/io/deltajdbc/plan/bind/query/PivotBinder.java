package io.deltajdbc.plan.bind.query;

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
import io.deltajdbc.plan.bind.expression.Aggregation;
import io.deltajdbc.plan.bind.expression.ConstantBinder;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.expression.TermBinder;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.ExpressionEquivalence;
import io.deltajdbc.plan.bind.scope.Outputs;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.sql.tree.Source.Pivot;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** PIVOT: groups by the columns that it does not name, and filters each aggregate once for each value. */
final class PivotBinder {
    private final QueryContext queryContext;
    private final Typing typing;
    private final Pivot pivot;
    private final BoundSource input;
    private final Aggregation aggregation;
    private final TermBinder terms;
    private final List<Assignment> filtered = new ArrayList<>();
    private final List<Assignment> cells = new ArrayList<>();

    PivotBinder(QueryContext queryContext, Pivot pivot, BoundSource input) {
        this.queryContext = queryContext;
        this.typing = queryContext.typing();
        this.pivot = pivot;
        this.input = input;
        this.aggregation = new Aggregation(input.scope(), new Computations(), new ExpressionEquivalence(), typing);
        this.terms =
                queryContext.terms(queryContext.clause("PIVOT", input.scope()).allowing(aggregation));
    }

    BoundSource bind() {
        List<Expression> columns = terms.bindAll(pivot.columns());
        columns.forEach(column -> Outputs.requireOrderable(column, "PIVOT"));
        List<Assignment> measures =
                pivot.aggregates().stream().map(this::measure).toList();
        pivot.values().forEach(value -> addCells(value, columns, measures));

        Set<Column> consumed = new HashSet<>();
        columns.forEach(column -> consumed.addAll(Expressions.columns(column)));
        aggregation.values().forEach(value -> consumed.addAll(Expressions.columns(value.value())));
        List<Assignment> keys = new ArrayList<>();
        List<Attribute> outputs = new ArrayList<>();
        for (Attribute attribute : input.scope().shown()) {
            if (!consumed.contains(attribute.column())) {
                Assignment key = Assignment.of(attribute.name(), attribute.column());
                Outputs.requireDistinguishable(key.column(), "PIVOT");
                keys.add(key);
                outputs.add(attribute.with(key.column()));
            }
        }
        cells.forEach(cell -> outputs.add(Attribute.of(cell.column())));
        Relation groups = new Aggregate(input.relation(), keys, List.of(), filtered);
        return new BoundSource(Computations.extend(groups, List.of(cells)), new Scope(outputs));
    }

    private Assignment measure(Term item) {
        Term term = item instanceof Term.Aliased aliased ? aliased.value() : item;
        Expression value = terms.bind(term);
        String label = item instanceof Term.Aliased aliased ? aliased.names().get(0) : terms.label(term);
        Set<Column> used = Expressions.columns(value);
        Set<Column> results = new HashSet<>();
        aggregation.values().forEach(result -> results.add(result.column()));
        if (used.isEmpty() || !results.containsAll(used)) {
            throw ErrorCode.INVALID_GROUPING.exception(
                    "PIVOT needs an aggregate function such as sum or max, but has `%s`.", label);
        }
        return Assignment.of(label, value);
    }

    private void addCells(Term item, List<Expression> columns, List<Assignment> measures) {
        List<Literal> values = values(item instanceof Term.Aliased aliased ? aliased.value() : item, columns);
        String heading = item instanceof Term.Aliased aliased ? aliased.names().get(0) : heading(values);
        List<Expression> equalities = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            equalities.add(typing.compare(Comparison.Operator.NULL_SAFE_EQUAL, columns.get(index), values.get(index)));
        }
        Expression matches = Expressions.and(equalities);
        Map<Column, Column> results = new HashMap<>();
        for (Assignment value : aggregation.values()) {
            results.put(
                    value.column(),
                    filter(
                            (AggregateCall) value.value(),
                            matches,
                            value.column().name()));
        }
        // Spark leaves a cell without rows NULL when all measures are numbers or booleans, even a count.
        boolean emptyIsNull = measures.stream()
                .map(measure -> measure.column().type().kind())
                .allMatch(kind -> kind.isNumeric() || kind == TypeKind.BOOLEAN);
        Column rows = emptyIsNull ? filter(countRows(), matches, "count(1)") : null;
        for (Assignment measure : measures) {
            Expression cell = Expressions.substitute(measure.value(), results);
            cells.add(Assignment.of(
                    measures.size() == 1
                            ? heading
                            : heading + "_" + measure.column().name(),
                    rows == null ? cell : unlessNone(rows, cell)));
        }
    }

    private List<Literal> values(Term value, List<Expression> columns) {
        List<Term> parts = columns.size() > 1 && value instanceof Term.Row row ? row.fields() : List.of(value);
        if (parts.size() != columns.size()) {
            throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                    "PIVOT is FOR %d columns, but one of its values has %d parts.", columns.size(), parts.size());
        }
        List<Literal> values = new ArrayList<>();
        ConstantBinder constants = queryContext.constants();
        for (int index = 0; index < parts.size(); index++) {
            Expression part = typing.cast(
                    constants.bind(parts.get(index), "PIVOT"),
                    columns.get(index).type());
            values.add(new Literal(constants.compute(part, "PIVOT"), part.type()));
        }
        return values;
    }

    private String heading(List<Literal> values) {
        List<String> parts = values.stream()
                .map(value -> String.valueOf(
                        queryContext.constants().compute(typing.cast(value, PrimitiveType.STRING), "PIVOT")))
                .toList();
        return parts.size() == 1 ? parts.get(0) : "{" + String.join(", ", parts) + "}";
    }

    private Column filter(AggregateCall call, Expression condition, String label) {
        Assignment value = Assignment.of(
                label,
                new AggregateCall(
                        call.function(),
                        call.arguments(),
                        call.distinct(),
                        call.filter() == null ? condition : Expressions.and(List.of(condition, call.filter())),
                        call.order(),
                        call.ignoreNulls(),
                        call.type()));
        filtered.add(value);
        return value.column();
    }

    private static AggregateCall countRows() {
        return new AggregateCall(
                "count",
                List.of(new Literal(1, PrimitiveType.INT)),
                false,
                null,
                List.of(),
                false,
                PrimitiveType.BIGINT);
    }

    private static Expression unlessNone(Column rows, Expression cell) {
        Expression any = new Comparison(Comparison.Operator.GREATER, rows, new Literal(0L, PrimitiveType.BIGINT));
        return new Case(List.of(new Case.Branch(any, cell)), new Literal(null, cell.type()));
    }
}
