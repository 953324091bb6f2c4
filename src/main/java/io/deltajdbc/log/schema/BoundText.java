package io.deltajdbc.log.schema;

import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads and writes one minimum or maximum in statistics JSON, allowing for truncation. Null stands for no bound. */
final class BoundText {
    private static final int STRING_PREFIX = 32;
    static final String HIGHEST = Character.toString(Character.MAX_CODE_POINT);
    private static final char DELETE = 0x7F;
    private static final char REPLACEMENT = 0xFFFD;
    private static final int DIGITS_OF_A_DOUBLE = 15;
    /** Before this year, old writers counted days by the Julian calendar. */
    private static final int FIRST_GREGORIAN_YEAR = 1583;
    /** Before this year, some zones had offsets with seconds, which Spark leaves out. */
    private static final int FIRST_YEAR_OF_ROUND_OFFSETS = 1973;

    private static final DateTimeFormatter MILLISECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

    private BoundText() {}

    static @Nullable Object writeMinimum(@Nullable Object value) {
        return value instanceof String text ? text.substring(0, prefixEnd(text)) : write(value);
    }

    static @Nullable Object writeMaximum(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return write(value);
        }
        int end = prefixEnd(text);
        while (text.startsWith(HIGHEST, end)) {
            end += HIGHEST.length();
        }
        return end == text.length() ? text : text.substring(0, end) + HIGHEST;
    }

    /** @param rounding what to do with more decimal places than the type has */
    static @Nullable Object read(@Nullable Object json, DataType type, RoundingMode rounding) {
        if (json == null) {
            return null;
        }
        try {
            return switch (type.kind()) {
                case TINYINT, SMALLINT, INT -> json instanceof Long number ? Math.toIntExact(number) : null;
                case BIGINT -> json instanceof Long ? json : null;
                case FLOAT -> withoutNan(Float.valueOf(json.toString()));
                case DOUBLE -> withoutNan(Double.valueOf(json.toString()));
                case DECIMAL -> new BigDecimal(json.toString()).setScale(((DecimalType) type).scale(), rounding);
                case STRING -> json instanceof String ? json : null;
                case DATE, TIMESTAMP, TIMESTAMP_NTZ -> PartitionText.parse(json.toString(), type, ZoneOffset.UTC);
                default -> null;
            };
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    static @Nullable Object safeMinimum(@Nullable Object written, DataType type) {
        return loosen(written, type, -1);
    }

    static @Nullable Object safeMaximum(@Nullable Object written, DataType type) {
        if (written instanceof String text) {
            // It may be a bare prefix, or end in a mark that was meant to be the highest character and is not.
            boolean marked = !text.isEmpty()
                    && (text.charAt(text.length() - 1) == DELETE || text.charAt(text.length() - 1) == REPLACEMENT);
            return (marked ? text.substring(0, text.length() - 1) : text) + HIGHEST;
        }
        return loosen(written, type, 1);
    }

    private static @Nullable Object loosen(@Nullable Object written, DataType type, int direction) {
        if (written instanceof Double number) {
            // The column may have been a FLOAT when this was written.
            double asFloat = number.floatValue();
            return direction < 0 ? Math.min(number, asFloat) : Math.max(number, asFloat);
        }
        if (written instanceof BigDecimal decimal && decimal.precision() > DIGITS_OF_A_DOUBLE) {
            BigDecimal error = decimal.abs()
                    .movePointLeft(DIGITS_OF_A_DOUBLE)
                    .setScale(((DecimalType) type).scale(), RoundingMode.UP);
            return direction < 0 ? decimal.subtract(error) : decimal.add(error);
        }
        if (written instanceof LocalDate date) {
            return date.getYear() < FIRST_GREGORIAN_YEAR ? null : date;
        }
        if (written instanceof Instant instant) {
            LocalDateTime loose = loosen(LocalDateTime.ofInstant(instant, ZoneOffset.UTC), direction);
            return loose == null ? null : loose.toInstant(ZoneOffset.UTC);
        }
        return written instanceof LocalDateTime time ? loosen(time, direction) : written;
    }

    private static @Nullable LocalDateTime loosen(LocalDateTime time, int direction) {
        if (time.getYear() < FIRST_YEAR_OF_ROUND_OFFSETS) {
            return time.getYear() < FIRST_GREGORIAN_YEAR ? null : time.plusMinutes(direction);
        }
        return direction < 0 ? time : time.plus(999, ChronoUnit.MICROS);
    }

    private static @Nullable Object write(@Nullable Object value) {
        if (value instanceof Float || value instanceof Double) {
            return Double.isFinite(((Number) value).doubleValue()) ? value : null;
        }
        if (value instanceof LocalDate date) {
            return hasFourDigits(date.getYear()) ? date.toString() : null;
        }
        if (value instanceof LocalDateTime time) {
            return hasFourDigits(time.getYear()) ? MILLISECONDS.format(time) : null;
        }
        if (value instanceof Instant instant) {
            Object local = write(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
            return local == null ? null : local + "Z";
        }
        return value instanceof Number ? value : null;
    }

    private static boolean hasFourDigits(int year) {
        return year >= 1 && year <= 9999;
    }

    private static @Nullable Number withoutNan(Number number) {
        return Double.isNaN(number.doubleValue()) ? null : number;
    }

    private static int prefixEnd(String text) {
        return text.offsetByCodePoints(0, Math.min(STRING_PREFIX, text.codePointCount(0, text.length())));
    }
}
