package io.deltajdbc.plan.function.time;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.coercion.Coercion;
import io.deltajdbc.plan.function.FunctionTable;
import io.deltajdbc.plan.value.Arguments;
import io.deltajdbc.plan.value.Micros;
import io.deltajdbc.types.DataType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Dates and timestamps as counts from the start of 1970. */
final class Epochs {
    private Epochs() {}

    static void declare(FunctionTable table) {
        table.scalar("unix_date(date exact DATE) -> INT")
                .sql("{0} - DATE '1970-01-01'", in -> in.date(0).toEpochDay());
        table.scalar("date_from_unix_date(days INT) -> DATE")
                .sql("DATE '1970-01-01' + {0}", in -> LocalDate.ofEpochDay(in.integer(0)));
        declareUnit(table, "seconds", Micros.MICROS_PER_SECOND);
        declareUnit(table, "millis", 1000);
        declareUnit(table, "micros", 1);
        table.scalar("timestamp_seconds(seconds exact NUMERIC) -> TIMESTAMP").java(Epochs::ofFractionalSeconds);
    }

    /** A timestamp of either kind as the one of the given type that has the same count of microseconds. */
    static Expression inUtc(Expression time, DataType type) {
        return new Coercion(ZoneOffset.UTC).convert(time, type);
    }

    private static void declareUnit(FunctionTable table, String unit, long micros) {
        table.scalar("unix_" + unit + "(time exact TIMESTAMP) -> BIGINT")
                .sql(
                        "epoch_us({0}) // " + micros + " - CAST(epoch_us({0}) % " + micros + " < 0 AS INTEGER)",
                        in -> Math.floorDiv(Micros.micros(in.instant(0)), micros));
        table.scalar("timestamp_" + unit + "(" + unit + " INTEGRAL) -> TIMESTAMP")
                .sql(
                        "make_timestamptz(CAST({0} AS BIGINT) * " + micros + ")",
                        in -> Micros.instant(Math.multiplyExact(in.bigint(0), micros)));
    }

    private static @Nullable Instant ofFractionalSeconds(Arguments in) {
        if (!(in.get(0) instanceof BigDecimal seconds)) {
            return Double.isFinite(in.real(0)) ? Micros.instant((long) (in.real(0) * Micros.MICROS_PER_SECOND)) : null;
        }
        try {
            return Micros.instant(seconds.multiply(BigDecimal.valueOf(Micros.MICROS_PER_SECOND))
                    .longValueExact());
        } catch (ArithmeticException e) {
            throw ErrorCode.DATETIME_OVERFLOW.exception(
                    "timestamp_seconds cannot take %s: a timestamp is a whole number of microseconds that fits a BIGINT.",
                    seconds);
        }
    }
}
