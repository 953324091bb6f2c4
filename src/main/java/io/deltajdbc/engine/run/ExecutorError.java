package io.deltajdbc.engine.run;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.value.EscapedStrings;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An error of the executor's, and its translation into ours. Its own words name things that the user never wrote, so only
 * values, types and paths are taken from them, and the rest stays in the cause.
 */
record ExecutorError(String kind, String message, SQLException cause) {
    private static final Pattern PLAIN = Pattern.compile(
            "(?:Invalid Input Error: Attempting to execute an unsuccessful [a-z ]+\nError: )?([A-Za-z ]+) Error: (.*)",
            Pattern.DOTALL);
    private static final Pattern CODED = Pattern.compile("\\[([A-Z_]+)](?: (.*)|#(\\p{XDigit}*))", Pattern.DOTALL);
    private static final Pattern PATH = Pattern.compile("([\"'])((?:[A-Za-z]:|file:)?[/\\\\].*?)\\1");
    private static final Pattern SYSTEM_REASON = Pattern.compile("[\"']: ([A-Z][\\w /-]+)$");
    private static final Map<String, String> SPARK_TYPES = Map.of(
            "INT8", "TINYINT",
            "INT16", "SMALLINT",
            "INT32", "INT",
            "INTEGER", "INT",
            "INT64", "BIGINT",
            "INT128", "DECIMAL",
            "HUGEINT", "DECIMAL");
    private static final String TYPE = "([A-Z]+\\d*(?:\\(\\d+,\\d+\\))?)";
    private static final String WIDEN = " Use a wider type, or try_cast or a try_ function to get NULL instead.";
    private static final String TIME_OUT_OF_RANGE =
            "A date, time or interval is out of range. Check the values that it is computed from.";

    /** @param wording a format for the pattern's groups */
    private record Rule(Pattern pattern, ErrorCode code, String wording) {
        Rule(String regex, ErrorCode code, String wording) {
            this(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), code, wording);
        }
    }

    /** The first that matches the start of a message applies. */
    private static final List<Rule> RULES = List.of(
            new Rule(
                    "more than one row returned by a subquery",
                    ErrorCode.SCALAR_SUBQUERY_ROWS,
                    "A subquery that is used as a value returned more than one row. Aggregate it, or add LIMIT 1."),
            new Rule(
                    "division by zero",
                    ErrorCode.DIVISION_BY_ZERO,
                    "Division by zero. Use try_divide to get NULL instead."),
            new Rule("map keys must be unique", ErrorCode.DUPLICATE_MAP_KEY, "A map cannot have the same key twice."),
            new Rule("map keys can not be null", ErrorCode.BAD_VALUE, "A map key cannot be NULL."),
            new Rule(
                    "the map key list does not align",
                    ErrorCode.INVALID_ARGUMENT,
                    "A map needs as many values as keys, but the two arrays differ in length."),
            new Rule(
                    "max(?:imum)? (?:expression|recursion) depth",
                    ErrorCode.OVER_LIMIT,
                    "The statement is nested too deeply. Split it up."),
            new Rule(
                    "overflow in \\w+ of DECIMAL",
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    "A result has more digits than its DECIMAL type holds." + WIDEN),
            new Rule(
                    "overflow in \\w+ of " + TYPE + " \\((-?\\d+ . -?\\d+)\\)",
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    "%2$s is out of the range of %1$s." + WIDEN),
            new Rule(
                    "overflow (?:on|in division of) (abs\\(-\\d+\\)|-\\d+ / -1)",
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    "%s is out of the range of its type." + WIDEN),
            new Rule(
                    "overflow in negation",
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    "The smallest value of an integer type cannot be negated. Cast it to a wider type first."),
            new Rule(
                    "overflow in HUGEINT addition",
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    "A sum is out of the range of its type." + WIDEN),
            new Rule(
                    "(?:type \\w+ with|could not cast|casting) value \"?(-?\\d[\\d.e+]*)\"? .*?(?:type|to) " + TYPE
                            + "(?: failed| when|\\n|$)",
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    "%s is out of the range of %s." + WIDEN));

    static ExecutorError parse(SQLException error) {
        String text = String.valueOf(error.getMessage());
        Matcher plain = PLAIN.matcher(text);
        return plain.matches()
                ? new ExecutorError(plain.group(1), plain.group(2), error)
                : new ExecutorError("", text, error);
    }

    DeltaException translate() {
        Matcher coded = CODED.matcher(message);
        if (coded.matches()
                && Arrays.stream(ErrorCode.values())
                        .anyMatch(code -> code.name().equals(coded.group(1)))) {
            String hex = coded.group(3);
            return as(
                    ErrorCode.valueOf(coded.group(1)),
                    hex == null ? coded.group(2) : new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8));
        }
        if (mentions("invalid string encoding found in parquet") || mentions("failure in decode")) {
            return as(ErrorCode.NOT_SUPPORTED, EscapedStrings.REFUSAL);
        }
        for (Rule rule : RULES) {
            Matcher found = rule.pattern().matcher(message);
            if (found.lookingAt()) {
                Object[] parts = IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(group -> SPARK_TYPES.getOrDefault(found.group(group), found.group(group)))
                        .toArray();
                return as(rule.code(), rule.wording().formatted(parts));
            }
        }
        return byKind();
    }

    private DeltaException byKind() {
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "interrupt" -> as(ErrorCode.CANCELLED, "The statement was cancelled.");
            case "out of memory" ->
                mentions("max_temp_directory_size")
                        ? as(
                                ErrorCode.STORAGE,
                                "The disk for temporary files is full. Free some space, or set tempDirectory to a folder on a larger one.")
                        : as(
                                ErrorCode.OUT_OF_MEMORY,
                                "The statement needs more memory than it may use. Raise memoryLimit, or lower threads.");
            case "out of range", "decimal" -> outOfRange();
            case "conversion" ->
                mentions("out of range") || mentions("overflow")
                        ? outOfRange()
                        : as(
                                ErrorCode.INVALID_CAST,
                                "A value cannot be converted to the type that is wanted. Correct it, or use try_cast to get NULL instead.");
            case "object size" ->
                as(ErrorCode.OVER_LIMIT, "A value is too large to be computed. Work on smaller parts.");
            case "io", "permission" -> fileAccess();
            // The Parquet reader throws exceptions without a kind of their own.
            case "invalid", "data corruption" -> damagedFile();
            case "invalid input", "syntax" ->
                isAboutFile()
                        ? damagedFile()
                        : as(
                                ErrorCode.INVALID_ARGUMENT,
                                "A function cannot take the value that it was given. Check its arguments.");
            case "not implemented", "binder" -> unsupported();
            default -> isAboutFile() ? damagedFile() : internal();
        };
    }

    private DeltaException outOfRange() {
        return mentions("date") || mentions("timestamp") || mentions("interval")
                ? as(ErrorCode.DATETIME_OVERFLOW, TIME_OUT_OF_RANGE)
                : as(ErrorCode.NUMERIC_OUT_OF_RANGE, "A number is out of the range of its type." + WIDEN);
    }

    private DeltaException fileAccess() {
        Matcher system = SYSTEM_REASON.matcher(message);
        String reason =
                mentions("no files found") ? "It does not exist. " : system.find() ? system.group(1) + ". " : "";
        return as(
                ErrorCode.STORAGE,
                "Cannot read or write " + path().orElse("a file") + ". " + reason
                        + "Check the folder, its permissions and the free space on its disk.");
    }

    private DeltaException damagedFile() {
        return as(
                ErrorCode.MALFORMED_FILE,
                path().map(file -> "The file " + file).orElse("A file") + " is damaged, or is not Parquet.");
    }

    private DeltaException unsupported() {
        if (mentions("subquer") || mentions("correlated") || mentions("lateral")) {
            return as(
                    ErrorCode.NOT_SUPPORTED,
                    "A subquery or lateral join is not supported in this place. Write it as a join, or compute it in a CTE first.");
        }
        if (isAboutFile()) {
            return as(
                    ErrorCode.NOT_SUPPORTED,
                    path().orElse("A file")
                            + " uses a type or an encoding of Parquet's that is not supported. Rewrite it with Spark.");
        }
        return kind.equals("Binder")
                ? internal()
                : as(
                        ErrorCode.NOT_SUPPORTED,
                        "This form of the statement is not supported. Compute it in smaller steps.");
    }

    private DeltaException internal() {
        return as(
                ErrorCode.INTERNAL,
                "The driver could not run the statement, through a fault of its own. Please report it, with this error's causes.");
    }

    private boolean isAboutFile() {
        return mentions("parquet")
                || mentions("tprotocolexception")
                || mentions("failed to read file")
                || mentions("decompress");
    }

    private Optional<String> path() {
        return PATH.matcher(message).results().findFirst().map(found -> found.group(2));
    }

    private boolean mentions(String phrase) {
        return message.toLowerCase(Locale.ROOT).contains(phrase);
    }

    private DeltaException as(ErrorCode code, String text) {
        return code.exception(cause, "%s", text);
    }
}
