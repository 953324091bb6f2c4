package io.deltajdbc.engine.render;

import io.deltajdbc.engine.parquet.Shape;
import io.deltajdbc.error.ErrorCode;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;

/** Renders the SQL that converts a timestamp read from a Parquet file to its offset from the epoch. */
final class StoredTimes {
    private static final long MICROS_PER_DAY = 86_400_000_000L;
    /** The day before the first Julian day, from which INT96 counts. */
    private static final long BEFORE_JULIAN_DAYS = -2_440_589 * MICROS_PER_DAY;
    /** What remains in 64 bits of the 2^32 days that the executor adds by taking a negative day for unsigned. */
    private static final long UNSIGNED_DAY_ERROR = MICROS_PER_DAY << Integer.SIZE;

    private static final Pattern ANCIENT_TIME = Pattern.compile(":\"-\\d{4,}-\\d\\d-\\d\\dT");

    private StoredTimes() {}

    /** Whether statistics hold a time before the year 0. */
    static boolean mentionsAncientTime(String json) {
        return json.contains(":\"-") && ANCIENT_TIME.matcher(json).find();
    }

    /** Nanoseconds and then a Julian day, both signed. The sum may overflow, as it did when Spark split it. */
    static long microsOfInt96(byte[] bytes) {
        if (bytes.length != Long.BYTES + Integer.BYTES) {
            throw ErrorCode.SCHEMA_MISMATCH.exception("A file holds binary values where timestamps are expected.");
        }
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return parts.getLong() / 1000 + (parts.getInt() + 1L) * MICROS_PER_DAY + BEFORE_JULIAN_DAYS;
    }

    /** Finer digits are cut off, as rounding could move a time into the next day or year. */
    static String micros(String value, Shape.Form form) {
        return switch (form) {
            case EXACT, OTHER -> "epoch_us(" + value + ")";
            case NANOS -> "(%1$s // 1000 - CAST(%1$s %% 1000 < 0 AS BIGINT))".formatted(nanos(value));
            case INT96 -> ofInt96("epoch_us(" + value + ")");
        };
    }

    /** The executor takes the two extremes, which pandas writes for "always", for infinities without a count. */
    static String nanos(String value) {
        return "CASE %1$s WHEN 'infinity' THEN %2$s WHEN '-infinity' THEN -%2$s ELSE epoch_ns(%1$s) END"
                .formatted(value, Long.MAX_VALUE);
    }

    /**
     * Spark's own arithmetic overflows in the last 6,700 years of its range, so that it writes a negative Julian day,
     * and overflows back when it reads one. Only such a day gives a count below those of all Julian days.
     */
    private static String ofInt96(String micros) {
        String corrected = "(CAST(%s AS HUGEINT) - %s)".formatted(micros, UNSIGNED_DAY_ERROR);
        return "CASE WHEN %1$s >= %2$s THEN %1$s WHEN %3$s >= %4$s THEN CAST(%3$s AS BIGINT) ELSE CAST(%3$s + %5$s AS BIGINT) END"
                .formatted(micros, BEFORE_JULIAN_DAYS, corrected, Long.MIN_VALUE, BigInteger.ONE.shiftLeft(Long.SIZE));
    }
}
