package io.deltajdbc.jdbc.parameter;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.result.DeltaArray;
import io.deltajdbc.jdbc.result.DeltaStruct;
import io.deltajdbc.jdbc.value.LegacyTime;
import io.deltajdbc.jdbc.value.Scalars;
import io.deltajdbc.jdbc.value.TimeText;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.IntervalType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypedValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.URI;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns the objects that callers bind into typed values. A value has the type of its class, as a literal would, and
 * SQL's coercions take it from there. The type that its place expects only settles what the class leaves open: whether
 * a {@link Timestamp} is an instant or a wall-clock time, whether text is a VARIANT's JSON, and the shape of nested
 * values. VOID stands for no expectation.
 */
final class ParameterValues {
    private ParameterValues() {}

    /** The value of an object whose class alone settles its type, or null for any other. */
    static @Nullable TypedValue ofSettledClass(Object value) {
        if (value instanceof Number number) {
            return number(number);
        }
        if (value instanceof Boolean) {
            return new TypedValue(value, PrimitiveType.BOOLEAN);
        }
        if (value instanceof byte[] bytes) {
            return new TypedValue(bytes.clone(), PrimitiveType.BINARY);
        }
        if (value instanceof DeltaArray array) {
            return array.typedValue();
        }
        return javaTime(value);
    }

    public static TypedValue of(@Nullable Object value, DataType expected, @Nullable Calendar calendar)
            throws SQLException, IOException {
        if (value == null) {
            return new TypedValue(null, expected);
        }
        if (value instanceof String text) {
            return new TypedValue(text, expected == PrimitiveType.VARIANT ? expected : PrimitiveType.STRING);
        }
        TypedValue settled = ofSettledClass(value);
        if (settled != null) {
            return settled;
        }
        if (value instanceof java.util.Date date) {
            return legacyTime(date, expected, calendar);
        }
        if (value instanceof Calendar moment) {
            return legacyTime(moment.getTime(), expected, moment);
        }
        if (value instanceof DeltaStruct struct && !(expected instanceof StructType)) {
            return struct.typedValue();
        }
        if (value instanceof DeltaStruct struct) {
            return NestedArguments.named(struct.typedValue(), (StructType) expected);
        }
        if (value instanceof Struct struct) {
            return NestedArguments.struct(Arrays.asList(struct.getAttributes()), expected);
        }
        if (value instanceof Array array) {
            return of(array.getArray(), expected, calendar);
        }
        if (value instanceof Map<?, ?> map) {
            return NestedArguments.map(map, expected);
        }
        if (value instanceof Collection<?> elements) {
            return NestedArguments.sequence(elements, expected);
        }
        if (value.getClass().isArray() && !(value instanceof char[])) {
            return NestedArguments.sequence(elementsOf(value), expected);
        }
        return of(textOrBytes(value), expected, calendar);
    }

    private static TypedValue number(Number value) {
        if (value instanceof Integer) {
            return new TypedValue(value, PrimitiveType.INT);
        }
        if (value instanceof Long) {
            return new TypedValue(value, PrimitiveType.BIGINT);
        }
        if (value instanceof Double) {
            return new TypedValue(value, PrimitiveType.DOUBLE);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal(decimal);
        }
        if (value instanceof Float) {
            return new TypedValue(value, PrimitiveType.FLOAT);
        }
        if (value instanceof Short) {
            return new TypedValue(value.intValue(), PrimitiveType.SMALLINT);
        }
        if (value instanceof Byte) {
            return new TypedValue(value.intValue(), PrimitiveType.TINYINT);
        }
        if (value instanceof BigInteger integer) {
            return decimal(new BigDecimal(integer));
        }
        return decimal(Scalars.toDecimal(value));
    }

    /** Decimal places beyond the 38 digits that SQL has are rounded, as storing the value would round them. */
    static TypedValue decimal(BigDecimal value) {
        long wholeDigits = value.signum() == 0 ? 0 : (long) value.precision() - value.scale();
        if (wholeDigits > DecimalType.MAX_PRECISION) {
            throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
                    "The value %s has more than the %d digits that a DECIMAL holds. Bind it as a double.",
                    value, DecimalType.MAX_PRECISION);
        }
        int scale = (int) Math.max(0, Math.min(value.scale(), DecimalType.MAX_PRECISION - Math.max(0, wholeDigits)));
        boolean negligible = value.signum() == 0 || wholeDigits < -DecimalType.MAX_PRECISION;
        BigDecimal fitted = (negligible ? BigDecimal.ZERO : value).setScale(scale, RoundingMode.HALF_UP);
        return fitted.precision() > DecimalType.MAX_PRECISION
                ? decimal(fitted)
                : new TypedValue(fitted, DecimalType.of(fitted));
    }

    private static @Nullable TypedValue javaTime(Object value) {
        if (value instanceof LocalDate date) {
            return date(date);
        }
        if (value instanceof LocalDateTime wallClock) {
            return wallClock(wallClock);
        }
        if (value instanceof Instant instant) {
            return instant(instant);
        }
        if (value instanceof OffsetDateTime moment) {
            return instant(moment.toInstant());
        }
        if (value instanceof ZonedDateTime moment) {
            return instant(moment.toInstant());
        }
        if (value instanceof LocalTime time) {
            return new TypedValue(TimeText.of(time), PrimitiveType.STRING);
        }
        if (value instanceof Duration duration) {
            return new TypedValue(duration.truncatedTo(ChronoUnit.MICROS), IntervalType.DAY_TO_SECOND);
        }
        return value instanceof Period period ? period(period) : null;
    }

    private static TypedValue period(Period value) {
        long days = value.get(ChronoUnit.DAYS);
        if (days == 0) {
            return new TypedValue(value.normalized(), IntervalType.YEAR_TO_MONTH);
        }
        if (value.toTotalMonths() != 0) {
            throw ErrorCode.INVALID_ARGUMENT.exception(
                    "An interval cannot hold both months and days, as %s does. Bind them as two parameters.", value);
        }
        return new TypedValue(Duration.ofDays(days), new IntervalType(IntervalType.Unit.DAY, IntervalType.Unit.DAY));
    }

    @SuppressWarnings("JavaUtilDate") // The caller gave one.
    private static TypedValue legacyTime(java.util.Date value, DataType expected, @Nullable Calendar calendar) {
        if (value instanceof Date) {
            return date(LegacyTime.localDate(value, calendar));
        }
        if (value instanceof Time time) {
            return new TypedValue(TimeText.of(LegacyTime.localTime(time, calendar)), PrimitiveType.STRING);
        }
        Timestamp timestamp = value instanceof Timestamp exact ? exact : new Timestamp(value.getTime());
        return expected == PrimitiveType.TIMESTAMP_NTZ || expected == PrimitiveType.DATE
                ? wallClock(LegacyTime.localDateTime(timestamp, calendar))
                : instant(LegacyTime.instant(timestamp));
    }

    /** Callers use LocalDate.MAX for "never", and it is far beyond Delta's 32 bits of days. */
    private static TypedValue date(LocalDate value) {
        if (value.toEpochDay() != (int) value.toEpochDay()) {
            throw ErrorCode.DATETIME_OVERFLOW.exception("%s is outside the range of DATE.", value);
        }
        return new TypedValue(value, PrimitiveType.DATE);
    }

    static TypedValue wallClock(LocalDateTime value) {
        return new TypedValue(value.truncatedTo(ChronoUnit.MICROS), PrimitiveType.TIMESTAMP_NTZ);
    }

    static TypedValue instant(Instant value) {
        return new TypedValue(value.truncatedTo(ChronoUnit.MICROS), PrimitiveType.TIMESTAMP);
    }

    private static List<@Nullable Object> elementsOf(Object array) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (int index = 0; index < java.lang.reflect.Array.getLength(array); index++) {
            elements.add(java.lang.reflect.Array.get(array, index));
        }
        return elements;
    }

    private static Object textOrBytes(Object value) throws SQLException, IOException {
        if (value instanceof CharSequence
                || value instanceof Character
                || value instanceof UUID
                || value instanceof URL
                || value instanceof URI) {
            return value.toString();
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof char[] characters) {
            return new String(characters);
        }
        if (value instanceof Reader reader) {
            return Streams.text(reader);
        }
        if (value instanceof InputStream stream) {
            return stream.readAllBytes();
        }
        if (value instanceof Clob clob) {
            return clob.length() == 0 ? "" : Streams.text(clob.getCharacterStream());
        }
        if (value instanceof Blob blob) {
            return blob.length() == 0 ? new byte[0] : blob.getBinaryStream().readAllBytes();
        }
        if (value instanceof SQLXML xml) {
            return xml.getString();
        }
        throw ErrorCode.INVALID_CAST.exception(
                "A %s cannot be a parameter. Bind a number, text, bytes, a date or time, an array, a map or a struct.",
                value.getClass().getName());
    }
}
