package io.deltajdbc.plan.optimize;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.plan.Expression.Cast;
import io.deltajdbc.plan.coercion.ValueCasts;
import io.deltajdbc.types.TypeKind;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The casts that keep values in order, and so turn bounds into bounds. */
final class OrderedCasts {
    private OrderedCasts() {}

    static boolean keepsOrder(Cast cast) {
        TypeKind from = cast.value().type().kind();
        TypeKind to = cast.type().kind();
        if (from.isNumeric() && to.isNumeric()) {
            return !from.isFloating() || to == TypeKind.DOUBLE;
        }
        return from.isDatetime() && to.isDatetime() && (from == to || from == TypeKind.DATE || to == TypeKind.DATE);
    }

    static RangeEstimate of(Cast cast, RangeEstimate operand) {
        ValueCasts conversion = new ValueCasts(cast.value().type(), cast.type(), cast.mode(), cast.zone());
        return source -> {
            Range range = operand.over(source);
            try {
                Object least = allowForClockChange(range.minimum(), cast, -1);
                Object most = allowForClockChange(range.maximum(), cast, 1);
                least = least == null ? null : conversion.apply(least);
                most = most == null ? null : conversion.apply(most);
                // A value that does not fit gives NULL or an error, and neither lets a file pass for certain.
                boolean mayNotFit = (least == null || most == null) && range.mayHaveValue();
                return new Range(
                        least, most, range.mayHaveValue(), range.mayHaveNull() || mayNotFit, range.mayHaveNan());
            } catch (DeltaException | ArithmeticException | DateTimeException e) {
                return Range.ANY;
            }
        };
    }

    /** Where clocks go back across midnight, a later instant has an earlier date. */
    private static @Nullable Object allowForClockChange(@Nullable Object bound, Cast cast, int direction) {
        if (bound instanceof Instant instant && cast.type().kind() == TypeKind.DATE) {
            Instant further = instant.plus(direction, ChronoUnit.DAYS);
            return cast.zone()
                            .getRules()
                            .getOffset(instant)
                            .equals(cast.zone().getRules().getOffset(further))
                    ? instant
                    : further;
        }
        return bound;
    }
}
