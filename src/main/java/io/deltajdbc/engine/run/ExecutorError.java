package io.deltajdbc.engine.run;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An error of the executor's, and its translation into ours. */
record ExecutorError(String kind, String message, SQLException cause) {
    private static final Pattern PLAIN = Pattern.compile(
            "(?:Invalid Input Error: Attempting to execute an unsuccessful [a-z ]+\nError: )?([A-Za-z ]+) Error: (.*)",
            Pattern.DOTALL);
    private static final Pattern FILE_NAME = Pattern.compile("Parquet file \"(.*?)\": value");
    private static final Pattern CODED = Pattern.compile("\\[([A-Z_]+)](?: (.*)|#(\\p{XDigit}*))", Pattern.DOTALL);
    private static final Pattern GENERATED_NAME = Pattern.compile(
            " when casting from source column .*|, FILE: .*|\n+(LINE \\d|Stack Trace|This error signals).*",
            Pattern.DOTALL);
    private static final Pattern TYPE_NAME = Pattern.compile(
            "'[^']*'|\"[^\"]*\"|\\b(INT8|INT16|INT32|INT64|INT128|HUGEINT|INTEGER|VARCHAR|BLOB|TIMESTAMP WITH TIME ZONE)\\b");
    private static final Map<String, String> SPARK_TYPES = Map.of(
            "INT8",
            "TINYINT",
            "INT16",
            "SMALLINT",
            "INT32",
            "INT",
            "INTEGER",
            "INT",
            "INT64",
            "BIGINT",
            "INT128",
            "DECIMAL",
            "HUGEINT",
            "DECIMAL",
            "VARCHAR",
            "STRING",
            "BLOB",
            "BINARY",
            "TIMESTAMP WITH TIME ZONE",
            "TIMESTAMP");

    /** What a message may hold, in lower case, and ours for it; an empty one keeps the executor's. */
    private record Rule(String phrase, ErrorCode code, String replacement) {}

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
            new Rule("max expression depth", ErrorCode.OVER_LIMIT, "The statement is nested too deeply. Split it up."));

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
            Matcher file = FILE_NAME.matcher(message);
            return as(
                    ErrorCode.NOT_SUPPORTED,
                    "A STRING with bytes that are not UTF-8 cannot be read or rewritten"
                            + (file.find() ? ", and " + file.group(1) + " has one" : "")
                            + ". Leave the column out, or read the file by read_files with a schema that makes it BINARY.");
        }
        for (Rule rule : RULES) {
            if (mentions(rule.phrase()) && !kind.equals("Conversion")) {
                return as(rule.code(), rule.replacement());
            }
        }
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "interrupt" -> as(ErrorCode.CANCELLED, "The statement was cancelled.");
            case "out of memory" -> outOfMemory();
            case "out of range", "decimal" ->
                as(isAboutTime() ? ErrorCode.DATETIME_OVERFLOW : ErrorCode.NUMERIC_OUT_OF_RANGE, inUsersTerms());
            case "conversion" -> as(conversionCode(), inUsersTerms());
            case "io", "permission" -> as(ErrorCode.STORAGE, inUsersTerms());
            // The Parquet reader throws exceptions without a kind of their own.
            case "invalid" -> as(ErrorCode.MALFORMED_FILE, "The data cannot be read: " + inUsersTerms());
            case "invalid input", "syntax" ->
                as(isAboutFile() ? ErrorCode.MALFORMED_FILE : ErrorCode.INVALID_ARGUMENT, inUsersTerms());
            case "not implemented" ->
                as(ErrorCode.NOT_SUPPORTED, "This form of the statement is not supported: " + inUsersTerms());
            default ->
                isAboutFile()
                        ? as(ErrorCode.MALFORMED_FILE, inUsersTerms())
                        : as(ErrorCode.INTERNAL, "The driver could not run the statement: " + inUsersTerms());
        };
    }

    private DeltaException outOfMemory() {
        return mentions("max_temp_directory_size")
                ? as(
                        ErrorCode.STORAGE,
                        "The disk for temporary files is full. Free some space, or set tempDirectory to a folder on a larger one.")
                : as(
                        ErrorCode.OUT_OF_MEMORY,
                        "The statement needs more memory than it may use. Raise memoryLimit, or lower threads.");
    }

    private ErrorCode conversionCode() {
        if (mentions("out of range")
                || mentions("overflow")
                || (mentions("could not cast value") && mentions("decimal"))) {
            return isAboutTime() ? ErrorCode.DATETIME_OVERFLOW : ErrorCode.NUMERIC_OUT_OF_RANGE;
        }
        return ErrorCode.INVALID_CAST;
    }

    private boolean isAboutTime() {
        return mentions("date") || mentions("timestamp");
    }

    private boolean isAboutFile() {
        return mentions("parquet")
                || mentions("tprotocolexception")
                || mentions("failed to read file")
                || mentions("decompress");
    }

    private boolean mentions(String phrase) {
        return message.toLowerCase(Locale.ROOT).contains(phrase);
    }

    private String inUsersTerms() {
        String own = GENERATED_NAME.matcher(message).replaceFirst("");
        return TYPE_NAME
                .matcher(own)
                .replaceAll(found -> Matcher.quoteReplacement(SPARK_TYPES.getOrDefault(found.group(), found.group())));
    }

    private DeltaException as(ErrorCode code, String text) {
        return code.exception(cause, "%s", text);
    }
}
