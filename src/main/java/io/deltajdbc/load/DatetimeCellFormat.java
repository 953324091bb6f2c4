package io.deltajdbc.load;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The formats of dates in cells, with or without a time. It reads a LocalDate, a LocalDateTime, or with an offset an
 * Instant.
 */
enum DatetimeCellFormat implements CellFormat {
    YEAR_FIRST("(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)"),
    DAY_FIRST("(?<d>\\d\\d?)[-/.](?<m>\\d\\d?)[-/.](?<y>\\d{4})"),
    // Nobody puts the month first between points.
    MONTH_FIRST("(?<m>\\d\\d?)[-/](?<d>\\d\\d?)[-/](?<y>\\d{4})"),
    DAY_AND_MONTH_NAME("(?<d>\\d\\d?)[- ](?<m>[a-z]{3,9})\\.?[- ](?<y>\\d{4})"),
    MONTH_NAME_AND_DAY("(?<m>[a-z]{3,9})\\.? (?<d>\\d\\d?),? (?<y>\\d{4})");

    private static final String TIME =
            "(?:(?:T|,? )(?<h>\\d\\d?):(?<min>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<f>\\d{1,9}))?)?"
                    + "(?: ?(?<half>[ap])m)?(?: ?(?<zone>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?)?";

    private final Pattern pattern;

    DatetimeCellFormat(String date) {
        this.pattern = Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
    }

    @Override
    public @Nullable Object read(String text) {
        Matcher parts = pattern.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        try {
            LocalDate date = LocalDate.of(number(parts.group("y")), month(parts.group("m")), number(parts.group("d")));
            if (parts.group("h") == null) {
                return date;
            }
            LocalDateTime clock = date.atTime(time(parts));
            String zone = parts.group("zone");
            return zone == null
                    ? clock
                    : clock.atZone(ZoneId.of(zone.toUpperCase(Locale.ROOT))).toInstant();
        } catch (DateTimeException noSuchMoment) {
            return null;
        }
    }

    private static LocalTime time(Matcher parts) {
        int hour = number(parts.group("h"));
        String half = parts.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = parts.group("f");
        int micros = fraction == null ? 0 : number((fraction + "00000").substring(0, 6));
        return LocalTime.of(hour, number(parts.group("min")), number(parts.group("s")), micros * 1_000);
    }

    private static Month month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Month.of(number(text));
        }
        for (Month month : Month.values()) {
            if (month.name().regionMatches(true, 0, text, 0, text.length())) {
                return month;
            }
        }
        throw new DateTimeException(text);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
