package io.deltajdbc.plan.optimize;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random rows and filters over one table, drawn from the values at which skipping goes wrong. */
final class GeneratedFilters {
    /** A value as a literal, and as a parameter. */
    private record Value(String sql, Object parameter) {}

    /** @param views expressions over the column that can be compared with its values */
    private record Field(String name, String type, List<Value> values, List<String> views) {}

    private static final String LONG = "x".repeat(31);
    private static final List<Value> INTEGERS =
            values("INT", Integer::valueOf, "-2147483648", "-3", "0", "1", "2", "7", "2147483647");
    private static final List<Value> STRINGS = values(
            "STRING",
            text -> text,
            "",
            " ",
            "a",
            "a b=c/%",
            "ab",
            "é",
            "\uFFFD",
            "😀",
            LONG + "x",
            LONG + "xa",
            LONG + "x😀",
            LONG + "😀z");
    private static final List<Value> DATES = values(
            "DATE",
            LocalDate::parse,
            "1500-03-01",
            "1969-12-31",
            "2024-03-09",
            "2024-03-10",
            "2024-11-03",
            "9999-12-31");
    private static final String[] TIMES = {
        "1850-01-01T07:52:58",
        "1969-12-31T23:59:59.999500",
        "2024-03-10T02:59:59.000001",
        "2024-03-10T03:00:00",
        "2024-11-03T04:30:00.123400",
        "2024-11-03T04:30:00.123900"
    };
    private static final List<Value> INSTANTS = values(
            "TIMESTAMP",
            Instant::parse,
            Arrays.stream(TIMES).map(time -> time + "Z").toArray(String[]::new));
    private static final String[] FLOATS = {"-Infinity", "-1.1", "-0.0", "0.0", "1.1", "16777216", "Infinity", "NaN"};

    private static final List<Field> FIELDS = List.of(
            new Field(
                    "i",
                    "INT",
                    INTEGERS,
                    List.of("CAST(i AS BIGINT)", "CAST(i AS FLOAT)", "TRY_CAST(i AS TINYINT)", "p")),
            new Field("f", "FLOAT", values("FLOAT", Float::valueOf, FLOATS), List.of("d")),
            new Field("d", "DOUBLE", values("DOUBLE", Double::valueOf, FLOATS), List.of("i", "f")),
            new Field(
                    "m",
                    "DECIMAL(30,10)",
                    values(
                            "DECIMAL(30,10)",
                            BigDecimal::new,
                            "-0.0000000001",
                            "0.1",
                            "2",
                            "12345678901234567890.0123456789",
                            "12345678901234567890.0123456790"),
                    List.of("i", "TRY_CAST(m AS INT)", "CAST(m AS DOUBLE)")),
            new Field("s", "STRING", STRINGS, List.of("upper(s)", "q")),
            new Field("day", "DATE", DATES, List.of("CAST(at AS DATE)", "CAST(wall AS DATE)", "at")),
            new Field("at", "TIMESTAMP", INSTANTS, List.of("day", "wall")),
            new Field("wall", "TIMESTAMP_NTZ", values("TIMESTAMP_NTZ", LocalDateTime::parse, TIMES), List.of("day")),
            new Field("p", "INT", INTEGERS, List.of("p % 2", "coalesce(p, 1)", "nested.n")),
            new Field("q", "STRING", STRINGS.subList(0, 8), List.of("lower(q)")),
            new Field("r", "TIMESTAMP", INSTANTS, List.of("CAST(r AS DATE)")));
    private static final Set<String> PARTITIONS = Set.of("p", "q", "r");
    private static final List<String> OPERATORS = List.of("=", "<>", "<", "<=", ">", ">=", "<=>");

    private final Random random;
    private final List<Object> parameters = new ArrayList<>();
    private int rows;

    GeneratedFilters(long seed) {
        random = new Random(seed);
    }

    static String columns() {
        return FIELDS.stream()
                .map(field -> field.name() + " " + field.type())
                .collect(Collectors.joining(", ", "(id INT, ", ", nested STRUCT<n: INT>) PARTITIONED BY (p, q, r)"));
    }

    /** The VALUES of one file: a few rows of one partition, whose values are close to each other. */
    String file() {
        List<StringJoiner> file = Stream.generate(() -> new StringJoiner(", ", "(", ")").add(Integer.toString(rows++)))
                .limit(1 + random.nextInt(3))
                .toList();
        for (Field field : FIELDS) {
            int first = random.nextInt(field.values().size() + 1);
            for (StringJoiner row : file) {
                int index = (first + (PARTITIONS.contains(field.name()) ? 0 : random.nextInt(2)))
                        % (field.values().size() + 1);
                row.add(
                        index == field.values().size()
                                ? "NULL"
                                : field.values().get(index).sql());
            }
        }
        file.forEach(row -> row.add(pick(List.of(
                "NULL", "struct(CAST(NULL AS INT))", "struct(" + pick(INTEGERS).sql() + ")"))));
        return file.stream().map(StringJoiner::toString).collect(Collectors.joining(", "));
    }

    /** The parameters of the filters made since the last call. */
    Object[] takeParameters() {
        Object[] taken = parameters.toArray();
        parameters.clear();
        return taken;
    }

    String filter(int depth) {
        return switch (depth == 0 ? 3 : random.nextInt(5)) {
            case 0 -> "(" + filter(depth - 1) + " AND " + filter(depth - 1) + ")";
            case 1 -> "(" + filter(depth - 1) + " OR " + filter(depth - 1) + ")";
            case 2 ->
                pick(List.of("(NOT %s)", "(%s IS NULL)", "(%s IS NOT TRUE)")).replace("%s", filter(depth - 1));
            default -> "(" + test(pick(FIELDS)) + ")";
        };
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String test(Field field) {
        String operand = random.nextInt(3) == 0 ? pick(field.views()) : field.name();
        return switch (random.nextInt(9)) {
            case 0 -> operand + pick(List.of(" IS NULL", " IS NOT NULL"));
            case 1 -> operand + pick(List.of(" IN (", " NOT IN (")) + value(field) + ", " + value(field) + ")";
            case 2 -> operand + " BETWEEN " + value(field) + " AND " + value(field);
            case 3 -> value(field) + " " + pick(OPERATORS) + " " + operand;
            case 4 ->
                field.type().equals("STRING")
                        ? "startswith(" + operand + ", " + value(field) + ")"
                        : field.name() + " " + pick(OPERATORS) + " " + pick(field.views());
            default -> operand + " " + pick(OPERATORS) + " " + value(field);
        };
    }

    private String value(Field field) {
        Value value = pick(field.values());
        int form = random.nextInt(12);
        if (form < 4) {
            parameters.add(value.parameter());
            return "?";
        }
        return form == 4 ? "NULL" : value.sql();
    }

    private static List<Value> values(String type, Function<String, Object> parse, String... texts) {
        return Arrays.stream(texts)
                .map(text -> new Value("CAST('" + text + "' AS " + type + ")", parse.apply(text)))
                .toList();
    }
}
