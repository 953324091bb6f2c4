package io.deltajdbc.plan.bind.expression;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.And;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Comparison.Operator;
import io.deltajdbc.plan.Expression.Exists;
import io.deltajdbc.plan.Expression.InSubquery;
import io.deltajdbc.plan.Expression.IsNull;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.Not;
import io.deltajdbc.plan.Expression.Or;
import io.deltajdbc.plan.Expression.ScalarSubquery;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.PrimitiveType;
import java.util.List;
import java.util.stream.IntStream;

/** Spells out a comparison with ANY or ALL of a subquery, whose result is NULL wherever standard SQL says so. */
final class QuantifiedComparison {
    private static final Literal UNKNOWN = Calls.nullOf(PrimitiveType.BOOLEAN);

    private final Typing typing;
    private final InSubquery operands;

    /** @param operands the two sides, converted to common types */
    QuantifiedComparison(Typing typing, InSubquery operands) {
        this.typing = typing;
        this.operands = operands;
    }

    /** A comparison holds for all rows if its opposite holds for none. */
    Expression bind(Term.Quantified term, PredicateBinder.Use use) {
        Operator operator = Operator.valueOf(term.kind().name());
        return term.all() ? new Not(any(opposite(operator), use.negation())) : any(operator, use);
    }

    private Expression any(Operator operator, PredicateBinder.Use use) {
        boolean isRow = operands.values().size() > 1;
        if (operator == Operator.EQUAL
                && !isRow
                && !operands.values().get(0).type().kind().isNested()) {
            return operands;
        }
        if (!operands.values().stream().allMatch(Expressions::isDeterministic)) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The value before ANY, SOME or ALL must be deterministic. Compute it in the query that FROM reads.");
        }
        return isRow || operator == Operator.EQUAL ? anyRow(operator, use) : againstExtremes(operator);
    }

    /** Only the smallest and the greatest value can decide, so the subquery is reduced to them. */
    private Expression againstExtremes(Operator operator) {
        Expression value = operands.values().get(0);
        Column candidate = operands.query().columns().get(0);
        Assignment smallest = aggregate("min", candidate);
        Assignment greatest = aggregate("max", candidate);
        Assignment known = aggregate("count", candidate);
        Assignment rows = aggregate("count", Calls.integer(1));
        Expression holds = new Or(List.of(
                new Comparison(operator, value, smallest.column()),
                new Comparison(operator, value, greatest.column()),
                Calls.when(new Comparison(Operator.LESS, known.column(), rows.column()), UNKNOWN, Literal.FALSE)));
        Expression result = new And(List.of(new Comparison(Operator.GREATER, rows.column(), Calls.bigint(0)), holds));
        Relation summary = new Relation.Aggregate(
                operands.query(), List.of(), List.of(), List.of(smallest, greatest, known, rows));
        return new ScalarSubquery(new Relation.Project(summary, List.of(Assignment.of("any", result))));
    }

    private Expression anyRow(Operator operator, PredicateBinder.Use use) {
        if (operator != Operator.EQUAL && operator != Operator.NOT_EQUAL) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "Several columns can be compared with ANY, SOME or ALL only by = or <>. Use EXISTS instead.");
        }
        List<Column> columns = operands.query().columns();
        Expression equal = Expressions.and(IntStream.range(0, columns.size())
                .<Expression>mapToObj(index ->
                        new Comparison(Operator.EQUAL, operands.values().get(index), columns.get(index)))
                .toList());
        Expression holds = operator == Operator.EQUAL ? equal : new Not(equal);
        Expression surely = new Exists(new Relation.Filter(operands.query(), holds));
        if (!use.asValue() && !use.negated()) {
            return surely;
        }
        Expression perhaps = new Exists(new Relation.Filter(operands.query(), new IsNull(holds)));
        return new Or(List.of(surely, Calls.when(perhaps, UNKNOWN, Literal.FALSE)));
    }

    private Assignment aggregate(String function, Expression argument) {
        return Assignment.of(function, typing.call(function, argument));
    }

    private static Operator opposite(Operator operator) {
        return switch (operator) {
            case EQUAL -> Operator.NOT_EQUAL;
            case NOT_EQUAL -> Operator.EQUAL;
            case LESS -> Operator.GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> Operator.GREATER;
            case GREATER -> Operator.LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> Operator.LESS;
            case NULL_SAFE_EQUAL -> throw new IllegalArgumentException("<=> takes no quantifier");
        };
    }
}
