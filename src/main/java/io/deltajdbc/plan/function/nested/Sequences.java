package io.deltajdbc.plan.function.nested;

import static io.deltajdbc.types.PrimitiveType.DATE;
import static io.deltajdbc.types.PrimitiveType.TIMESTAMP;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.function.FunctionTable;
import io.deltajdbc.plan.function.Invocation;
import io.deltajdbc.plan.value.Arguments;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.plan.value.Micros;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Arrays of evenly spaced integers, dates or timestamps, with both ends included. */
final class Sequences {
    /** Sequences of times are built on the application's heap. */
    private static final int MOST_TIMES = 5_000_000;

    private static final String WRONG_WAY = "The step of sequence must lead from its start towards its stop.";
    private static final String DISTANCE = "(CAST({1} AS DOUBLE) - {0})";
    private static final String BY_ONE = "generate_series({0}, " + Elements.unlessTooMany("abs" + DISTANCE, "{1}")
            + ", CASE WHEN {0} <= {1} THEN 1 ELSE -1 END)";
    private static final String BY_STEP = "CASE WHEN {0} = {1} AND {2} = 0 THEN [{0}]"
            + " WHEN ({0} < {1} AND {2} <= 0) OR ({0} > {1} AND {2} >= 0) THEN error('[INVALID_ARGUMENT] " + WRONG_WAY
            + "')"
            + " ELSE generate_series({0}, " + Elements.unlessTooMany(DISTANCE + " / nullif({2}, 0)", "{1}")
            + ", {2}) END";

    private Sequences() {}

    static void declare(FunctionTable table) {
        table.scalar("sequence(start INTEGRAL, stop INTEGRAL, step INTEGRAL?)").rewrite(Sequences::ofIntegers);
        table.scalar("sequence(start T, stop T, step DAY_TIME_INTERVAL|YEAR_MONTH_INTERVAL?)")
                .rewrite(Sequences::ofTimes);
    }

    private static Expression ofIntegers(Invocation call) {
        List<Expression> operands = Elements.unify(call, call.arguments());
        return Calls.of(call.name(), new ArrayType(operands.get(0).type()), operands)
                .sql(call.has(2) ? BY_STEP : BY_ONE);
    }

    private static Expression ofTimes(Invocation call) {
        DataType type = call.type(0);
        if (type.kind().isIntegral() && !call.has(2)) {
            return ofIntegers(call);
        }
        if (!type.kind().isDatetime()) {
            throw call.mismatch("it counts integers, dates or timestamps, not " + type);
        }
        List<Expression> operands = new ArrayList<>(call.arguments());
        operands.add(0, Calls.zone(type == TIMESTAMP ? call.zone() : ZoneOffset.UTC));
        return Calls.of(call.name(), new ArrayType(type), operands).java(in -> times(in, type));
    }

    private static List<Object> times(Arguments in, DataType type) {
        if (type == DATE
                && in.size() > 3
                && in.get(3) instanceof Duration given
                && Micros.micros(given) % Micros.MICROS_PER_DAY != 0) {
            throw ErrorCode.INVALID_ARGUMENT.exception(
                    "The step of a sequence of dates is a whole number of days or months.");
        }
        ZoneId zone = in.zone(0);
        ZonedDateTime start = zoned(in.get(1), zone);
        ZonedDateTime stop = zoned(in.get(2), zone);
        Object step = in.size() > 3 ? in.get(3) : Duration.ofDays(stop.isBefore(start) ? -1 : 1);
        Duration length = step instanceof Period months
                ? ChronoUnit.MONTHS.getDuration().multipliedBy(months.toTotalMonths())
                : (Duration) step;
        int direction = Integer.signum(length.compareTo(Duration.ZERO));
        if (start.isEqual(stop)) {
            return List.of(in.get(1));
        }
        if (direction != (start.isBefore(stop) ? 1 : -1)) {
            throw ErrorCode.INVALID_ARGUMENT.exception(WRONG_WAY);
        }
        Predicate<ZonedDateTime> within = time -> direction > 0 ? !time.isAfter(stop) : !time.isBefore(stop);
        if (Duration.between(start, stop).dividedBy(length) > MOST_TIMES) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "A sequence holds at most %,d dates or timestamps. Use a longer step.", MOST_TIMES);
        }
        return IntStream.iterate(0, count -> count + 1)
                .mapToObj(count -> advance(start, step, count))
                .takeWhile(within)
                .<Object>map(time -> type == DATE
                        ? time.toLocalDate()
                        : type == TIMESTAMP ? time.toInstant() : time.toLocalDateTime())
                .toList();
    }

    /** Whole days and months follow the calendar, and the rest of a step is elapsed time. */
    private static ZonedDateTime advance(ZonedDateTime start, Object step, int count) {
        if (step instanceof Period months) {
            return start.plusMonths(months.toTotalMonths() * count);
        }
        Duration length = (Duration) step;
        long days = Micros.micros(length) / Micros.MICROS_PER_DAY;
        return start.plusDays(days * count).plus(length.minusDays(days).multipliedBy(count));
    }

    private static ZonedDateTime zoned(Object time, ZoneId zone) {
        if (time instanceof LocalDate date) {
            return date.atStartOfDay(zone);
        }
        return time instanceof Instant instant ? instant.atZone(zone) : ((LocalDateTime) time).atZone(zone);
    }
}
