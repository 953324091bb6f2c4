package io.deltajdbc.engine.parquet;

import io.deltajdbc.log.parquet.SparkFooter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.GregorianCalendar;
import java.util.Optional;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Whether a file counts old days as Spark 2 did, in the Julian calendar before October 1582. Spark reads such a value as
 * the one with the same year, month, day and time in today's calendar.
 *
 * @param julian for dates, and for timestamps other than INT96
 * @param zone the writer's, if it said
 */
public record Calendar(
        boolean julian, boolean julianInt96, @Nullable String zone) {
    public static final Calendar MODERN = new Calendar(false, false, null);

    public static final LocalDate FIRST_COMMON_DATE = LocalDate.of(1582, 10, 15);

    /** Before this, the old and the new classes of Java disagree on zones' offsets too. */
    public static final Instant FIRST_COMMON_INSTANT =
            LocalDate.of(1900, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);

    static Calendar of(Footer footer) {
        Optional<String> version = footer.property(SparkFooter.VERSION_KEY);
        if (version.isEmpty()) {
            return MODERN;
        }
        boolean julian = version.get().compareTo("3.0.0") < 0
                || footer.property("org.apache.spark.legacyDateTime").isPresent();
        boolean julianInt96 = version.get().compareTo("3.1.0") < 0
                || footer.property("org.apache.spark.legacyINT96").isPresent();
        return julian || julianInt96
                ? new Calendar(
                        julian,
                        julianInt96,
                        footer.property("org.apache.spark.timeZone").orElse(null))
                : MODERN;
    }

    public static LocalDate fromJulian(LocalDate stored) {
        return fields(stored.atStartOfDay().toInstant(ZoneOffset.UTC), ZoneOffset.UTC)
                .toLocalDate();
    }

    public static Instant fromJulian(Instant stored, ZoneId zone) {
        return ZonedDateTime.of(fields(stored, zone), zone)
                .withLaterOffsetAtOverlap()
                .toInstant();
    }

    private static LocalDateTime fields(Instant stored, ZoneId zone) {
        GregorianCalendar hybrid = new GregorianCalendar(TimeZone.getTimeZone(zone));
        hybrid.setTimeInMillis(stored.toEpochMilli());
        int year = hybrid.get(GregorianCalendar.YEAR);
        // Counting from the first of the month turns a leap day that no longer exists into the first of March.
        return LocalDate.of(
                        hybrid.get(GregorianCalendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
                        hybrid.get(GregorianCalendar.MONTH) + 1,
                        1)
                .plusDays(hybrid.get(GregorianCalendar.DAY_OF_MONTH) - 1L)
                .atTime(LocalTime.of(
                        hybrid.get(GregorianCalendar.HOUR_OF_DAY),
                        hybrid.get(GregorianCalendar.MINUTE),
                        hybrid.get(GregorianCalendar.SECOND),
                        stored.get(ChronoField.NANO_OF_SECOND)));
    }
}
