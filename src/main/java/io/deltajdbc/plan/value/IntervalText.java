package io.deltajdbc.plan.value;

import io.deltajdbc.types.DataType;
import io.deltajdbc.types.IntervalType;
import io.deltajdbc.types.IntervalType.Unit;
import io.deltajdbc.types.TypeKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Period;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Intervals as CAST reads and writes them, and as the counts of months or microseconds that they are. */
public final class IntervalText {
    private static final Pattern WRAPPED =
            Pattern.compile("INTERVAL\\s+([+-])?'([^']*)'\\s+(\\w+(?:\\s+TO\\s+\\w+)?)", Pattern.CASE_INSENSITIVE);

    private IntervalText() {}

    /** The months or microseconds in one of the unit. */
    public static long size(Unit unit) {
        return switch (unit) {
            case YEAR -> 12;
            case MONTH -> 1;
            case DAY -> Micros.MICROS_PER_DAY;
            case HOUR -> Micros.MICROS_PER_HOUR;
            case MINUTE -> Micros.MICROS_PER_MINUTE;
            case SECOND -> Micros.MICROS_PER_SECOND;
        };
    }

    /** The months or microseconds in an interval. */
    public static long count(Object interval) {
        return interval instanceof Period period ? period.toTotalMonths() : Micros.micros((Duration) interval);
    }

    /** The interval of so many months or microseconds. */
    public static Object ofCount(long count, DataType type) {
        return type.kind() == TypeKind.YEAR_MONTH_INTERVAL ? Micros.period(count) : Micros.duration(count);
    }

    /** Writes a literal, such as {@code INTERVAL '1 02' DAY TO HOUR}. */
    public static String format(Object interval, IntervalType type) {
        long count = count(interval);
        StringBuilder text = new StringBuilder(count < 0 ? "-" : "");
        long rest = count;
        for (Unit unit : units(type)) {
            long amount = Math.abs(rest / size(unit));
            rest %= size(unit);
            text.append(unit == type.start() ? "" : separatorBefore(unit));
            text.append(amount < 10 && unit.compareTo(Unit.HOUR) >= 0 ? "0" : "")
                    .append(amount);
        }
        if (type.end() == Unit.SECOND && rest != 0) {
            text.append(BigDecimal.valueOf(Math.abs(rest), 6)
                    .stripTrailingZeros()
                    .toPlainString()
                    .substring(1));
        }
        return "INTERVAL '" + text + "' " + qualifier(type);
    }

    /** Reads a literal of the type, or only the part of one that stands in quotes. */
    public static Optional<Object> parse(String text, IntervalType type) {
        Matcher literal = WRAPPED.matcher(text.trim());
        if (!literal.matches()) {
            return parseFields(text.trim(), type, 1);
        }
        return literal.group(3).replaceAll("\\s+", " ").equalsIgnoreCase(qualifier(type))
                ? parseFields(literal.group(2), type, "-".equals(literal.group(1)) ? -1 : 1)
                : Optional.empty();
    }

    private static Optional<Object> parseFields(String text, IntervalType type, int outerSign) {
        List<Unit> units = units(type);
        StringBuilder syntax = new StringBuilder("([+-]?)");
        for (Unit unit : units) {
            syntax.append(unit == type.start() ? "(\\d{1,13}" : separatorBefore(unit) + "(\\d\\d?");
            syntax.append(unit == Unit.SECOND ? "(?:\\.\\d{1,9})?)" : ")");
        }
        Matcher match = Pattern.compile(syntax.toString()).matcher(text);
        if (!match.matches()) {
            return Optional.empty();
        }
        BigDecimal total = BigDecimal.ZERO;
        for (int index = 0; index < units.size(); index++) {
            BigDecimal part =
                    new BigDecimal(match.group(index + 2)).multiply(BigDecimal.valueOf(size(units.get(index))));
            if (index > 0 && part.longValue() >= size(units.get(index - 1))) {
                return Optional.empty();
            }
            total = total.add(part);
        }
        int sign = match.group(1).equals("-") ? -outerSign : outerSign;
        BigInteger count = total.toBigInteger().multiply(BigInteger.valueOf(sign));
        return count.bitLength() < Long.SIZE ? Optional.of(ofCount(count.longValue(), type)) : Optional.empty();
    }

    private static List<Unit> units(IntervalType type) {
        return List.of(Unit.values()).subList(type.start().ordinal(), type.end().ordinal() + 1);
    }

    private static String separatorBefore(Unit unit) {
        return switch (unit) {
            case MONTH -> "-";
            case HOUR -> " ";
            default -> ":";
        };
    }

    private static String qualifier(IntervalType type) {
        return type.toString().substring("INTERVAL ".length());
    }
}
