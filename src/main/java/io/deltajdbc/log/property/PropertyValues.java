package io.deltajdbc.log.property;

import io.deltajdbc.types.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of table properties' values. Each method throws IllegalArgumentException for a bad one. */
final class PropertyValues {
    static final String INTERVAL =
            "an interval in weeks or smaller units, such as 'interval 7 days', with no fraction except of seconds";

    private static final Pattern SIZE = Pattern.compile("(\\d+)\\s*([kmgt]?)b?");

    private PropertyValues() {}

    static boolean flag(String text) {
        return choice(text, true, false);
    }

    static boolean autoCompact(String text) {
        return !choice(text, "true", "false", "auto", "legacy").equals("false");
    }

    static long number(String text, long least) {
        long value = Long.parseLong(text);
        require(value >= least);
        return value;
    }

    @SafeVarargs
    static <T> T choice(String text, T... choices) {
        for (T choice : choices) {
            if (String.valueOf(choice).equalsIgnoreCase(text)) {
                return choice;
            }
        }
        throw new IllegalArgumentException(text);
    }

    static long bytes(String text) {
        Matcher size = SIZE.matcher(Names.fold(text));
        require(size.matches());
        int shift = size.group(2).isEmpty() ? 0 : 10 * (1 + "kmgt".indexOf(size.group(2)));
        return Math.multiplyExact(number(size.group(1), 1), 1L << shift);
    }

    static Duration interval(String text) {
        String[] words = Names.fold(text).replace("'", "").strip().split("\\s+", -1);
        int first = words[0].equals("interval") ? 1 : 0;
        require(words.length > first && (words.length - first) % 2 == 0);
        Duration total = Duration.ZERO;
        for (int index = first; index < words.length; index += 2) {
            BigDecimal micros = new BigDecimal(words[index]).multiply(BigDecimal.valueOf(microsIn(words[index + 1])));
            total = total.plusMillis(micros.longValueExact() / 1000);
        }
        require(!total.isNegative());
        return total;
    }

    /** Dotted names with commas between them; a part may stand in backticks. */
    static List<List<String>> columns(String text) {
        List<List<String>> columns = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        boolean quoted = false;
        char previous = ',';
        for (char c : (text.isEmpty() ? "" : text + ',').toCharArray()) {
            if (c == '`') {
                quoted = !quoted;
                part.append(quoted && previous == '`' ? "`" : "");
            } else if (!quoted && (c == '.' || c == ',')) {
                require(!part.isEmpty());
                parts.add(part.toString());
                part.setLength(0);
                if (c == ',') {
                    columns.add(List.copyOf(parts));
                    parts.clear();
                }
            } else if (quoted || !Character.isWhitespace(c)) {
                part.append(c);
            }
            previous = c;
        }
        require(!quoted);
        return columns;
    }

    /** Spark takes no quotes or exponents, a fraction only of seconds, and no more than fits its CalendarInterval. */
    static boolean isSparkInterval(String text) {
        String whole = "\\d+\\s+(week|day|hour|minute|second|millisecond|microsecond)";
        String part = "[+-]?(" + whole + "|\\d*\\.\\d{0,9}\\s+second)s?";
        return Names.fold(text).trim().matches("(interval \\s*)?" + part + "(\\s+" + part + ")*")
                && interval(text).toSeconds() < Long.MAX_VALUE / 1_000_000;
    }

    /** Outside backticks, a name has only letters, digits and underscores. */
    static boolean isSparkColumnList(String text) {
        String unquoted = text.replaceAll("(?:`[^`]*+`)++", "x");
        return unquoted.isEmpty()
                || Arrays.stream(unquoted.split("[.,]", -1))
                        .allMatch(name -> name.trim().matches("[\\p{L}\\w]+"));
    }

    private static long microsIn(String unit) {
        return switch (unit.endsWith("s") ? unit.substring(0, unit.length() - 1) : unit) {
            case "week" -> 7 * 86_400_000_000L;
            case "day" -> 86_400_000_000L;
            case "hour" -> 3_600_000_000L;
            case "minute" -> 60_000_000L;
            case "second" -> 1_000_000L;
            case "millisecond" -> 1_000L;
            case "microsecond" -> 1L;
            default -> throw new IllegalArgumentException(unit);
        };
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
