package io.deltajdbc.command.dml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes random changes to a table {@code t (id INT, v INT, s STRING, p INT)}, for the driver and for H2. */
final class ChangeGenerator {
    private static final int IDS = 30;

    /** One statement of the driver's, and those by which H2 does the same. */
    record Step(String sql, List<String> oracle) {
        static Step of(String sql) {
            return new Step(sql, List.of(sql));
        }
    }

    private final Random random;

    ChangeGenerator(long seed) {
        this.random = new Random(seed);
    }

    Step next() {
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> Step.of("INSERT INTO t VALUES " + rows(1 + random.nextInt(12)));
            case 3 ->
                Step.of("INSERT INTO t (v, id, p) SELECT id, v, p FROM t WHERE " + condition("t") + " AND id < 9");
            case 4, 5 -> Step.of("UPDATE t SET " + assignments("t", "id", "v", "s", "p") + " WHERE " + condition("t"));
            case 6 -> Step.of("DELETE FROM t WHERE " + condition("t") + " AND " + condition("t"));
            default -> merge();
        };
    }

    private Step merge() {
        String source = "(SELECT * FROM (VALUES " + rows(1 + random.nextInt(8)) + ") AS x(id, v, s, p)) n";
        String on =
                pick("t.id = n.id", "t.id = n.id", "n.id = t.id AND t.p = n.p", "t.id = n.id AND " + condition("t"));
        StringBuilder clauses = new StringBuilder();
        if (random.nextBoolean()) {
            clauses.append(" WHEN MATCHED AND ")
                    .append(condition(pick("t", "n")))
                    .append(" THEN DELETE");
        }
        if (random.nextInt(4) > 0) {
            clauses.append(" WHEN MATCHED AND ")
                    .append(condition(pick("t", "n")))
                    .append(" THEN UPDATE SET ")
                    .append(assignments("n", "v", "s", "p"));
        }
        if (random.nextBoolean()) {
            clauses.append(" WHEN MATCHED THEN UPDATE SET ").append(assignments(pick("t", "n"), "v", "s"));
        }
        if (random.nextBoolean()) {
            clauses.append(" WHEN NOT MATCHED AND ")
                    .append(condition("n"))
                    .append(" THEN INSERT (id, p) VALUES (n.id, n.v)");
        }
        if (clauses.isEmpty() || random.nextBoolean()) {
            clauses.append(" WHEN NOT MATCHED THEN INSERT (id, v, s, p) VALUES (n.id, n.v, n.s, n.p)");
        }
        String merge = "MERGE INTO t USING " + source + " ON " + on + clauses;
        if (random.nextInt(3) > 0) {
            return Step.of(merge);
        }
        // H2 has no NOT MATCHED BY SOURCE. Such rows are apart from all others, so it can change them first.
        String condition = condition("t");
        String unmatched = " WHERE " + condition + " AND NOT EXISTS (SELECT 1 FROM " + source + " WHERE " + on + ")";
        boolean deletes = random.nextInt(3) == 0;
        String set = "SET s = " + pick("NULL", "'old'");
        boolean keepsMatches = !on.contains("t.s");
        return deletes || !keepsMatches
                ? new Step(
                        merge + " WHEN NOT MATCHED BY SOURCE AND " + condition + " THEN DELETE",
                        List.of("DELETE FROM t" + unmatched, merge))
                : new Step(
                        merge + " WHEN NOT MATCHED BY SOURCE AND " + condition + " THEN UPDATE " + set,
                        List.of("UPDATE t " + set + unmatched, merge));
    }

    /** Rows with distinct ids, so that no MERGE is ambiguous. */
    private String rows(int count) {
        List<Integer> ids = new ArrayList<>(IntStream.range(0, IDS).boxed().toList());
        Collections.shuffle(ids, random);
        return ids.subList(0, count).stream()
                .map(id -> "(%s, %s, %s, %s)"
                        .formatted(
                                random.nextInt(15) == 0 ? "CAST(NULL AS INT)" : id,
                                number(6),
                                pick("'a'", "'b'", "''", "'é'", "CAST(NULL AS VARCHAR(9))"),
                                number(3)))
                .collect(Collectors.joining(", "));
    }

    private String number(int bound) {
        return random.nextInt(7) == 0 ? "CAST(NULL AS INT)" : String.valueOf(random.nextInt(bound));
    }

    private String condition(String row) {
        return switch (random.nextInt(9)) {
            case 0 -> row + ".id " + pick("<", ">=", "=", "<>") + " " + random.nextInt(IDS);
            case 1 -> row + ".p " + pick("=", "<>", ">") + " " + random.nextInt(3);
            case 2 -> row + "." + pick("v", "s", "p") + pick(" IS NULL", " IS NOT NULL");
            case 3 -> row + ".v " + pick("<", ">") + " " + row + ".p";
            case 4 -> row + ".s " + pick("=", "<>", ">") + " 'a'";
            case 5 -> row + ".v " + pick("IN", "NOT IN") + " (1, 3, " + number(6) + ")";
            case 6 -> "(" + condition(row) + " OR " + condition(row) + ")";
            case 7 -> "NOT (" + condition(row) + ")";
            default -> "MOD(" + row + ".id, 3) = " + random.nextInt(3);
        };
    }

    private String assignments(String row, String... columns) {
        List<String> chosen = new ArrayList<>(List.of(columns));
        Collections.shuffle(chosen, random);
        return chosen.subList(0, 1 + random.nextInt(2)).stream()
                .map(column -> column + " = "
                        + (column.equals("s")
                                ? pick("'z'", "NULL", row + ".s")
                                : pick(number(3), row + ".v", row + ".p", "MOD(" + row + ".v + t.id, 4)")))
                .collect(Collectors.joining(", "));
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
