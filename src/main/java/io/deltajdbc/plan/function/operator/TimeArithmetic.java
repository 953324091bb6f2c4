package io.deltajdbc.plan.function.operator;

import static io.deltajdbc.types.PrimitiveType.DATE;
import static io.deltajdbc.types.PrimitiveType.TIMESTAMP;
import static io.deltajdbc.types.PrimitiveType.TIMESTAMP_NTZ;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.coercion.CommonTypes;
import io.deltajdbc.plan.function.Invocation;
import io.deltajdbc.plan.value.Arguments;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.plan.value.IntervalText;
import io.deltajdbc.plan.value.Micros;
import io.deltajdbc.plan.value.Numbers;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.IntervalType;
import io.deltajdbc.types.IntervalType.Unit;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Types an arithmetic operator over dates, timestamps and intervals. Months and whole days move a TIMESTAMP on the
 * calendar of the connection's zone, and what is left of an interval moves it by elapsed time.
 */
record TimeArithmetic(Arithmetic operator, Invocation call) {
    private static final IntervalType DAYS = new IntervalType(Unit.DAY, Unit.DAY);

    Optional<Computation> resolve() {
        Expression left = call.argument(0);
        Expression right = call.argument(1);
        boolean intervals = kind(left).isInterval() && kind(left) == kind(right);
        return switch (operator) {
            case ADD ->
                kind(right).isDatetime() || kind(right) == TypeKind.STRING ? add(right, left) : add(left, right);
            case SUBTRACT -> subtract(left, right);
            case MULTIPLY -> kind(left).isInterval() ? scale(left, right) : scale(right, left);
            case DIVIDE -> scale(left, right);
            case INTEGER_DIVIDE ->
                intervals ? Optional.of(counts(left, right, PrimitiveType.BIGINT)) : Optional.empty();
            case REMAINDER, POSITIVE_REMAINDER -> Optional.empty();
        };
    }

    private Optional<Computation> subtract(Expression left, Expression right) {
        if (kind(left).isInterval() || kind(right).isInterval() || kind(right).isIntegral()) {
            return add(left, right);
        }
        boolean wallClock = kind(left) == TypeKind.TIMESTAMP_NTZ || kind(right) == TypeKind.TIMESTAMP_NTZ;
        return CommonTypes.find(left.type(), right.type())
                .<DataType>map(type -> wallClock ? TIMESTAMP_NTZ : type)
                .map(type -> difference(call.convert(left, type), call.convert(right, type)));
    }

    /** Adds the amount, or subtracts it. */
    private Optional<Computation> add(Expression start, Expression amount) {
        TypeKind from = kind(start);
        TypeKind by = kind(amount);
        if (from.isInterval() || from == TypeKind.VOID) {
            return CommonTypes.find(start.type(), amount.type())
                    .map(type -> counts(call.convert(start, type), call.convert(amount, type), type));
        }
        if (from == TypeKind.DATE
                && ((by.isIntegral() && by != TypeKind.BIGINT) || amount.type().equals(DAYS))) {
            return Optional.of(addDays(start, call.convert(amount, PrimitiveType.INT)));
        }
        if (from.isDatetime() && by == TypeKind.YEAR_MONTH_INTERVAL) {
            return Optional.of(addMonths(start, amount));
        }
        if ((from.isDatetime() || from == TypeKind.STRING)
                && (by == TypeKind.DAY_TIME_INTERVAL || by == TypeKind.VOID)) {
            Expression time = from == TypeKind.TIMESTAMP_NTZ ? start : call.convert(start, TIMESTAMP);
            return Optional.of(addTime(time, call.convert(amount, IntervalType.DAY_TO_SECOND)));
        }
        return Optional.empty();
    }

    private Computation addDays(Expression date, Expression days) {
        Arithmetic applied = operator;
        return Computation.inJava(
                        Calls.of(operator.symbol(), DATE, date, days),
                        values -> Micros.date(applied.apply(values.date(0).toEpochDay(), values.bigint(1))))
                .withTemplate("{0} " + operator.symbol() + " {1}");
    }

    private Computation addMonths(Expression start, Expression months) {
        long sign = sign();
        String moved = " " + operator.symbol() + " to_months({1})";
        if (kind(start) == TypeKind.DATE) {
            return Computation.inJava(
                            Calls.of(operator.symbol(), DATE, start, months),
                            values -> values.date(0)
                                    .plusMonths(sign * values.period(1).toTotalMonths()))
                    .withTemplate("CAST({0}" + moved + " AS DATE)");
        }
        Computation computation = move(
                start,
                months,
                (time, values) -> time.plusMonths(sign * values.period(1).toTotalMonths()));
        return kind(start) == TypeKind.TIMESTAMP_NTZ ? computation.withTemplate("{0}" + moved) : computation;
    }

    private Computation addTime(Expression start, Expression duration) {
        long sign = sign();
        Computation computation = move(start, duration, (time, values) -> {
            long micros = Math.multiplyExact(sign, Micros.micros(values.duration(1)));
            return time.plusDays(micros / Micros.MICROS_PER_DAY)
                    .plus(micros % Micros.MICROS_PER_DAY, ChronoUnit.MICROS);
        });
        String micros = "(epoch_us({0}) " + operator.symbol() + " {1})";
        if (kind(start) == TypeKind.TIMESTAMP_NTZ) {
            return computation.withTemplate("make_timestamp" + micros);
        }
        return hasFixedOffset() ? computation.withTemplate("make_timestamptz" + micros) : computation;
    }

    private Computation move(
            Expression start, Expression amount, BiFunction<ZonedDateTime, Arguments, ZonedDateTime> step) {
        boolean zoned = kind(start) == TypeKind.TIMESTAMP;
        ZoneId zone = zoned ? call.zone() : ZoneOffset.UTC;
        return Computation.inJava(Calls.of(operator.symbol() + " in " + zone, start.type(), start, amount), values -> {
            ZonedDateTime time =
                    zoned ? values.instant(0).atZone(zone) : values.localTime(0).atZone(zone);
            long micros = Micros.micros(step.apply(time, values).toInstant());
            return zoned ? Micros.instant(micros) : Micros.localTime(micros);
        });
    }

    /** Between timestamps it is the difference of their wall clocks. */
    private Computation difference(Expression end, Expression start) {
        if (kind(end) == TypeKind.DATE) {
            return Computation.inJava(
                            Calls.of("-", DAYS, end, start),
                            values -> Micros.duration(Math.multiplyExact(
                                    values.date(0).toEpochDay() - values.date(1).toEpochDay(), Micros.MICROS_PER_DAY)))
                    .withTemplate("({0} - {1}) * " + Micros.MICROS_PER_DAY);
        }
        return Computation.inJava(
                        Calls.of(
                                "-",
                                IntervalType.DAY_TO_SECOND,
                                call.convert(end, TIMESTAMP_NTZ),
                                call.convert(start, TIMESTAMP_NTZ)),
                        values -> Micros.duration(Math.subtractExact(
                                Micros.micros(values.localTime(0)), Micros.micros(values.localTime(1)))))
                .withTemplate("epoch_us({0}) - epoch_us({1})");
    }

    /** The operator over the months or microseconds of two intervals. */
    private Computation counts(Expression left, Expression right, DataType type) {
        Arithmetic applied = operator;
        return Computation.inJava(Calls.of(operator.symbol(), type, left, right), values -> {
                    long count = applied.apply(IntervalText.count(values.get(0)), IntervalText.count(values.get(1)));
                    return type.kind().isInterval() ? IntervalText.ofCount(count, type) : count;
                })
                .withTemplate(
                        operator == Arithmetic.INTEGER_DIVIDE
                                ? "CAST({0} AS BIGINT) // {1}"
                                : "{0} " + operator.symbol() + " {1}");
    }

    private Optional<Computation> scale(Expression interval, Expression factor) {
        boolean untyped = kind(factor) == TypeKind.STRING || kind(factor) == TypeKind.VOID;
        if (!kind(interval).isInterval() || !(untyped || kind(factor).isNumeric())) {
            return Optional.empty();
        }
        IntervalType type = kind(interval) == TypeKind.YEAR_MONTH_INTERVAL
                ? IntervalType.YEAR_TO_MONTH
                : IntervalType.DAY_TO_SECOND;
        Expression number = untyped ? call.convert(factor, PrimitiveType.DOUBLE) : factor;
        Arithmetic applied = operator;
        return Optional.of(Computation.inJava(
                Calls.of(operator.symbol(), type, interval, number),
                values -> IntervalText.ofCount(
                        scaled(applied, IntervalText.count(values.get(0)), (Number) values.get(1)), type)));
    }

    private static long scaled(Arithmetic operator, long count, Number factor) {
        BigDecimal exact;
        if (factor instanceof Double || factor instanceof Float) {
            double result = operator.apply((double) count, factor.doubleValue());
            if (!Double.isFinite(result)) {
                throw Micros.overflow();
            }
            exact = new BigDecimal(result);
        } else {
            exact = operator.apply(BigDecimal.valueOf(count), Numbers.toDecimal(factor), 0);
        }
        return exact.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    private boolean hasFixedOffset() {
        return Micros.fixedOffsetMicros(call.zone()).isPresent();
    }

    private long sign() {
        return operator == Arithmetic.SUBTRACT ? -1 : 1;
    }

    private static TypeKind kind(Expression value) {
        return value.type().kind();
    }
}
