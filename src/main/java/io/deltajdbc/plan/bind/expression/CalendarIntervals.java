package io.deltajdbc.plan.bind.expression;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison.Operator;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.plan.value.Micros;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.IntervalType;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A date or timestamp plus or minus {@code make_interval(...)}. No type here holds months and days at once, so the
 * time moves in three steps, as it does in Spark: by the months, by the days, and by what is left.
 */
record CalendarIntervals(TermBinder terms, String sign) {
    private static final int MOST_FIELDS = 7;

    /** Nothing for any other operation. */
    static Optional<Expression> bind(Term.Operator operator, TermBinder terms) {
        String symbol = operator.symbol();
        List<Term> operands = operator.operands();
        if (operands.size() != 2 || !(symbol.equals("+") || symbol.equals("-"))) {
            return Optional.empty();
        }
        CalendarIntervals intervals = new CalendarIntervals(terms, symbol);
        return interval(operands.get(1))
                .map(call -> intervals.move(operands.get(0), call))
                .or(() -> interval(operands.get(0))
                        .filter(call -> symbol.equals("+"))
                        .map(call -> intervals.move(operands.get(1), call)));
    }

    private static Optional<Term.Call> interval(Term term) {
        return term instanceof Term.Call call && call.name().equals("make_interval")
                ? Optional.of(call)
                : Optional.empty();
    }

    private Expression move(Term from, Term.Call interval) {
        Expression start = terms.bind(from);
        if (!start.type().kind().isDatetime()) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "make_interval at %s moves a date or a timestamp, not %s.", interval.position(), start.type());
        }
        Typing typing = terms.typing();
        List<Expression> fields = fields(interval);
        Expression months = typing.call("make_ym_interval", fields.get(0), fields.get(1));
        Expression days =
                typing.call("+", typing.call("*", whole(fields.get(2)), Calls.integer(7)), whole(fields.get(3)));
        Expression rest =
                typing.call("make_dt_interval", Calls.integer(0), fields.get(4), fields.get(5), fields.get(6));
        Expression micros = typing.call("div", rest, oneMicrosecond());
        Expression inMonth = typing.call(sign, start, months);
        if (start.type() == PrimitiveType.DATE) {
            return onlyWholeDays(typing.call(sign, inMonth, days), micros);
        }
        Expression onDay = typing.call(sign, inMonth, typing.call("make_dt_interval", days));
        return typing.call("timestampadd", Calls.string("MICROSECOND"), typing.call(sign, micros), onDay);
    }

    private List<Expression> fields(Term.Call interval) {
        CallBinder.requirePlain(interval);
        if (interval.arguments().size() > MOST_FIELDS) {
            throw ErrorCode.WRONG_ARGUMENT_COUNT.exception(
                    "make_interval at %s takes years, months, weeks, days, hours, minutes and seconds.",
                    interval.position());
        }
        List<Expression> fields = new ArrayList<>(terms.bindAll(interval.arguments()));
        while (fields.size() < MOST_FIELDS) {
            fields.add(Calls.integer(0));
        }
        return fields;
    }

    private Expression onlyWholeDays(Expression date, Expression micros) {
        Typing typing = terms.typing();
        Expression refusal = new Expression.Fail(
                ErrorCode.INVALID_ARGUMENT,
                Calls.string("Hours, minutes or seconds cannot be added to a DATE. Cast it to TIMESTAMP."),
                PrimitiveType.DATE);
        return Calls.when(
                typing.compare(Operator.EQUAL, micros, Calls.bigint(0)),
                date,
                Calls.when(new Expression.IsNull(micros), Calls.nullOf(PrimitiveType.DATE), refusal));
    }

    private Expression whole(Expression field) {
        return terms.typing().cast(field, PrimitiveType.INT);
    }

    private static Expression oneMicrosecond() {
        return new Expression.Literal(Micros.duration(1), IntervalType.DAY_TO_SECOND);
    }
}
