package io.deltajdbc.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The SQL of an {@link Implementation.Template}, cut at its placeholders. */
public final class TemplateSql {
    private static final String TYPE = "type";

    /** Text to copy, then the arguments of the placeholder that follows it. */
    private record Part(String text, List<Integer> arguments) {}

    private final List<Part> parts = new ArrayList<>();

    public TemplateSql(String sql, int argumentCount, String type) {
        int copied = 0;
        for (int open = sql.indexOf('{'); open >= 0; open = sql.indexOf('{', open + 1)) {
            int end = open + 1;
            while (end < sql.length() && Character.isDigit(sql.charAt(end))) {
                end++;
            }
            boolean rest = sql.startsWith("*}", end);
            if (sql.startsWith(TYPE + "}", open + 1)) {
                parts.add(new Part(sql.substring(copied, open) + type, List.of()));
                copied = open + TYPE.length() + 2;
            } else if (end > open + 1 && (rest || sql.startsWith("}", end))) {
                int first = Integer.parseInt(sql, open + 1, end, 10);
                parts.add(new Part(
                        sql.substring(copied, open),
                        IntStream.range(first, rest ? argumentCount : first + 1)
                                .boxed()
                                .toList()));
                copied = end + (rest ? 2 : 1);
            }
        }
        parts.add(new Part(sql.substring(copied), List.of()));
    }

    /** An argument's position for each time that it is named. */
    public List<Integer> uses() {
        return parts.stream().flatMap(part -> part.arguments().stream()).toList();
    }

    public String fill(IntFunction<String> argument) {
        StringBuilder sql = new StringBuilder();
        parts.forEach(part -> sql.append(part.text())
                .append(part.arguments().stream().map(argument::apply).collect(Collectors.joining(", "))));
        return sql.toString();
    }
}
