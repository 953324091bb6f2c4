package io.deltajdbc.log.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Converts partition values to and from the Delta protocol's text. Statistics use the same text for dates and times.
 */
final class PartitionText {
    private static final DateTimeFormatter INSTANT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter LOCAL =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    private PartitionText() {}

    static @Nullable Object parse(String text, DataType type, ZoneId zone) {
        return switch (type.kind()) {
            case VOID -> null;
            case STRING -> text;
            case BINARY -> text.getBytes(UTF_8);
            case BOOLEAN -> truth(text);
            case TINYINT, SMALLINT, INT -> Integer.valueOf(text);
            case BIGINT -> Long.valueOf(text);
            case FLOAT -> Float.valueOf(floating(text));
            case DOUBLE -> Double.valueOf(floating(text));
            case DECIMAL -> new BigDecimal(text).setScale(((DecimalType) type).scale(), RoundingMode.HALF_UP);
            case DATE -> LocalDate.parse(signed(text));
            case TIMESTAMP -> instant(text, zone).truncatedTo(ChronoUnit.MICROS);
            case TIMESTAMP_NTZ -> LocalDateTime.from(dateTime(text)).truncatedTo(ChronoUnit.MICROS);
            case YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL -> throw intervalPartitions();
            default -> throw new IllegalArgumentException(type.toString());
        };
    }

    static String write(Object value) {
        if (value instanceof Instant instant) {
            return INSTANT.format(instant);
        }
        if (value instanceof LocalDateTime local) {
            return LOCAL.format(local).replace(".000000", "");
        }
        if (value instanceof byte[] bytes) {
            String text = new String(bytes, UTF_8);
            if (!Arrays.equals(text.getBytes(UTF_8), bytes)) {
                throw ErrorCode.BAD_VALUE.exception(
                        "A BINARY partition value must be valid UTF-8, since the log keeps it as text. Partition by its hex() instead.");
            }
            return text;
        }
        if (value instanceof TemporalAmount) {
            throw intervalPartitions();
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }

    private static DeltaException intervalPartitions() {
        return ErrorCode.NOT_SUPPORTED.exception("A partition column of an INTERVAL type is not supported.");
    }

    static Instant instant(String text, ZoneId zone) {
        TemporalAccessor parsed = dateTime(text);
        return parsed.isSupported(ChronoField.OFFSET_SECONDS)
                ? OffsetDateTime.from(parsed).toInstant()
                : LocalDateTime.from(parsed).atZone(zone).toInstant();
    }

    /** A date alone is a timestamp too: the column may have been widened since. */
    static TemporalAccessor dateTime(String text) {
        String iso = signed(text).replace(' ', 'T');
        return DateTimeFormatter.ISO_DATE_TIME.parse(iso.indexOf('T') < 0 ? iso + "T00:00" : iso);
    }

    private static String signed(String date) {
        return date.indexOf('-') > 4 && date.charAt(0) != '+' ? '+' + date : date;
    }

    private static boolean truth(String text) {
        return switch (Names.fold(text)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(text);
        };
    }

    private static String floating(String text) {
        return switch (Names.fold(text)) {
            case "inf", "+inf", "infinity" -> "Infinity";
            case "-inf", "-infinity" -> "-Infinity";
            case "nan" -> "NaN";
            default -> text;
        };
    }
}
