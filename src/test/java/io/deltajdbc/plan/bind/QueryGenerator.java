package io.deltajdbc.plan.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes queries that mean the same in H2 and in the driver. Every relation has the columns {@code a} and
 * {@code b}, which are numbers, and {@code s}, which is text, so any query can stand where a table does.
 */
final class QueryGenerator {
    static final List<String> TABLES = List.of("t0", "t1", "t2");

    private final Random random;
    private int aliases;

    /** The expressions from which larger ones may be built. */
    private record Operands(List<String> numbers, List<String> texts) {
        static final Operands NONE = new Operands(List.of(), List.of());

        Operands and(String alias) {
            List<String> moreNumbers = new ArrayList<>(numbers);
            moreNumbers.addAll(List.of(alias + ".a", alias + ".b"));
            List<String> moreTexts = new ArrayList<>(texts);
            moreTexts.add(alias + ".s");
            return new Operands(moreNumbers, moreTexts);
        }
    }

    private record From(String sql, Operands operands) {}

    QueryGenerator(Random random) {
        this.random = random;
    }

    String row() {
        return "(%s, %s, %s)".formatted(orNull(numberLiteral()), orNull(numberLiteral()), orNull(textLiteral()));
    }

    /** Its ORDER BY names every column, so the order of its rows is settled. */
    String statement() {
        String with = chance(15) ? "WITH w AS (" + query(1) + ") " : "";
        String body = with.isEmpty() ? query(2) : "SELECT x.a, y.b, y.s FROM w x JOIN w y ON x.a <= y.b";
        return with + "SELECT * FROM (" + body + ") q" + totalOrder("q") + (chance(30) ? limit() : "");
    }

    private String query(int depth) {
        return switch (random.nextInt(depth > 0 ? 12 : 7)) {
            case 0, 1 -> grouped(depth);
            case 2 -> windowed(depth);
            case 7, 8 ->
                "(%s) %s (%s)"
                        .formatted(
                                query(depth - 1), pick("UNION", "UNION ALL", "INTERSECT", "EXCEPT"), query(depth - 1));
            case 9 -> "SELECT * FROM (" + query(depth - 1) + ") l" + totalOrder("l") + limit();
            case 10 ->
                "SELECT * FROM (%s) l ORDER BY l.a%s FETCH FIRST %d %sROWS WITH TIES"
                        .formatted(
                                query(depth - 1),
                                direction(),
                                1 + random.nextInt(chance(50) ? 3 : 60),
                                pick("", "PERCENT "));
            case 11 ->
                "SELECT DISTINCT ON (%s) l.a, l.b, l.s FROM (%s) l%s"
                        .formatted(pick("l.a", "l.s", "l.b, l.s", "abs(l.a)"), query(depth - 1), totalOrder("l"));
            default -> plain(depth);
        };
    }

    private String plain(int depth) {
        From from = from(depth);
        return "SELECT " + (chance(20) ? "DISTINCT " : "") + items(from.operands(), depth) + " FROM " + from.sql()
                + where(from.operands(), depth);
    }

    private String grouped(int depth) {
        From from = from(depth);
        Operands rows = from.operands();
        List<String> keys = chance(25) ? List.of() : List.of(pick(rows.numbers()), pick(rows.texts()));
        List<String> numbers = new ArrayList<>(List.of(aggregate(rows), aggregate(rows)));
        List<String> texts = new ArrayList<>(List.of(pick("min(", "max(") + pick(rows.texts()) + ")"));
        if (!keys.isEmpty()) {
            numbers.add(keys.get(0));
            texts.add(keys.get(1));
        }
        Operands groups = new Operands(numbers, texts);
        return "SELECT %s AS a, %s AS b, %s AS s FROM %s%s%s%s"
                .formatted(
                        numbers.get(0),
                        number(groups, 1, 0),
                        text(groups, 1),
                        from.sql(),
                        where(rows, depth),
                        keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys),
                        chance(30) ? " HAVING " + comparison(groups, 0) : "");
    }

    private String aggregate(Operands rows) {
        String function = chance(20)
                ? "count(*)"
                : pick("sum(", "count(", "min(", "max(") + (chance(20) ? "DISTINCT " : "") + pick(rows.numbers()) + ")";
        return chance(20) ? function + " FILTER (WHERE " + comparison(rows, 0) + ")" : function;
    }

    /** Each function gives the same value whichever way ties are broken. */
    private String windowed(int depth) {
        From from = from(depth);
        Operands rows = from.operands();
        String partition = chance(50) ? "PARTITION BY " + pick(rows.texts()) + " " : "";
        String order = "ORDER BY " + pick(rows.numbers()) + direction();
        String frame = pick("", " RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING");
        return "SELECT %s OVER (%s%s) AS a, %s(%s) OVER (%s%s%s) AS b, %s AS s FROM %s%s"
                .formatted(
                        pick("rank()", "dense_rank()"),
                        partition,
                        order,
                        pick("sum", "count", "min", "max"),
                        pick(rows.numbers()),
                        partition,
                        order,
                        frame,
                        text(rows, 1),
                        from.sql(),
                        where(rows, depth));
    }

    private From from(int depth) {
        String first = alias();
        StringBuilder sql = new StringBuilder(relation(depth) + " " + first);
        Operands operands = Operands.NONE.and(first);
        for (int joins = random.nextInt(3); joins > 0; joins--) {
            String alias = alias();
            String equality = pick(operands.numbers()) + pick(" = ", " = ", " < ") + alias + pick(".a", ".b");
            operands = operands.and(alias);
            sql.append(pick(" JOIN ", " LEFT JOIN ", " RIGHT JOIN "))
                    .append(relation(depth) + " " + alias + " ON " + equality)
                    .append(chance(30) ? pick(" AND ", " OR ") + comparison(operands, 0) : "");
        }
        return new From(sql.toString(), operands);
    }

    private String relation(int depth) {
        return depth > 0 && chance(30) ? "(" + query(depth - 1) + ")" : pick(TABLES);
    }

    private String items(Operands operands, int depth) {
        return "%s AS a, %s AS b, %s AS s"
                .formatted(number(operands, 2, depth), number(operands, 1, 0), text(operands, 2));
    }

    private String where(Operands operands, int depth) {
        return chance(60) ? " WHERE " + condition(operands, 2, depth) : "";
    }

    private String number(Operands operands, int size, int depth) {
        Supplier<String> operand = () -> number(operands, size - 1, depth);
        return switch (size == 0 ? 0 : random.nextInt(depth > 0 ? 10 : 9)) {
            case 1, 2 -> "(" + operand.get() + pick(" + ", " - ") + operand.get() + ")";
            case 3 -> "(" + operand.get() + " * " + numberLiteral() + ")";
            case 4 -> pick("coalesce(", "nullif(") + operand.get() + ", " + operand.get() + ")";
            case 5 -> "abs(" + operand.get() + ")";
            case 6 ->
                "CASE WHEN " + condition(operands, size - 1, depth) + " THEN " + operand.get()
                        + (chance(70) ? " ELSE " + operand.get() : "") + " END";
            case 7 -> "CASE " + operand.get() + " WHEN " + numberLiteral() + " THEN " + operand.get() + " ELSE 0 END";
            case 9 -> subquery(pick("max(%s.a)", "count(*)", "sum(%s.b)", "count(%s.s)"), operands, depth);
            default -> chance(85) ? pick(operands.numbers()) : numberLiteral();
        };
    }

    private String text(Operands operands, int size) {
        return switch (size == 0 ? 0 : random.nextInt(6)) {
            case 1 -> "(" + text(operands, size - 1) + " || " + text(operands, size - 1) + ")";
            case 2 -> "coalesce(" + text(operands, size - 1) + ", " + textLiteral() + ")";
            case 3 -> pick("upper(", "lower(") + text(operands, size - 1) + ")";
            default -> pick(operands.texts());
        };
    }

    private String condition(Operands operands, int size, int depth) {
        String not = pick("", "NOT ");
        Supplier<String> value = () -> pick(operands.numbers());
        return switch (random.nextInt(depth > 0 ? 15 : 9)) {
            case 0, 1 ->
                size == 0
                        ? comparison(operands, 0)
                        : not + "(" + condition(operands, size - 1, depth) + pick(" AND ", " OR ")
                                + condition(operands, size - 1, depth) + ")";
            case 2 -> value.get() + " IS " + not + "NULL";
            case 3 -> value.get() + " " + not + "BETWEEN " + numberLiteral() + " AND " + value.get();
            case 4 -> value.get() + " " + not + "IN (" + numberLiteral() + ", " + orNull(numberLiteral()) + ")";
            case 5 -> pick(operands.texts()) + " " + not + "LIKE " + pick("'a%'", "'%b'", "'_'");
            case 9 -> not + "EXISTS " + subquery("1", operands, depth);
            case 10, 11 -> value.get() + " " + not + "IN " + subquery(pick("%s.a", "%s.b"), operands, depth);
            case 12, 13, 14 ->
                not + "((" + value.get() + pick(" = ", " <> ", " < ", " <= ", " > ", " >= ")
                        + pick("ANY ", "SOME ", "ALL ") + subquery(pick("%s.a", "%s.b"), operands, depth) + ")"
                        + pick("", "", " IS NULL") + ")";
            default -> comparison(operands, size == 0 ? 0 : 1);
        };
    }

    private String comparison(Operands operands, int size) {
        String operator =
                pick(" = ", " <> ", " < ", " <= ", " > ", " >= ", " IS DISTINCT FROM ", " IS NOT DISTINCT FROM ");
        return chance(25)
                ? text(operands, size) + operator + textLiteral()
                : number(operands, size, 0) + operator + number(operands, 0, 0);
    }

    private String subquery(String item, Operands outer, int depth) {
        String alias = alias();
        String correlation = chance(70) ? alias + ".b" + pick(" = ", " > ") + pick(outer.numbers()) : "1 = 1";
        String filter = chance(40) ? " AND " + condition(Operands.NONE.and(alias), 0, depth - 1) : "";
        return "(SELECT %s FROM %s %s WHERE %s%s)"
                .formatted(item.replace("%s", alias), pick(TABLES), alias, correlation, filter);
    }

    private String totalOrder(String alias) {
        int first = random.nextInt(3);
        return IntStream.range(first, first + 3)
                .mapToObj(index -> alias + "." + "abs".charAt(index % 3) + direction())
                .collect(Collectors.joining(", ", " ORDER BY ", ""));
    }

    private String direction() {
        return pick("", " DESC") + pick(" NULLS FIRST", " NULLS LAST");
    }

    private String limit() {
        return " OFFSET " + random.nextInt(3) + " ROWS FETCH FIRST " + (1 + random.nextInt(6)) + " ROWS ONLY";
    }

    private String alias() {
        return "r" + aliases++;
    }

    private String numberLiteral() {
        return "(" + (random.nextInt(7) - 2) + ")";
    }

    private String textLiteral() {
        return pick("'a'", "'b'", "'ab'", "'B'", "''");
    }

    private String orNull(String value) {
        return chance(20) ? "NULL" : value;
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
