package io.deltajdbc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** A statement of a script file and the answer under it. CONTRIBUTING.md describes the format. */
public record ScriptStep(int line, String sql, List<String> columns, List<String> expected) {
    private static final Pattern QUERY = Pattern.compile("(?i)\\(*\\s*(SELECT|WITH|VALUES|DESCRIBE|SHOW)\\b");
    private static final Pattern COUNTED = Pattern.compile("(?i)(UPDATE|DELETE|MERGE)\\b");
    private static final Pattern SHORT_STATE = Pattern.compile("--> error( \\w{0,4})?");
    private static final int MOST_ROWS = 30;
    private static final int MOST_CHARACTERS = 4000;

    public static List<ScriptStep> readAll(Path script) throws IOException {
        List<ScriptStep> steps = new ArrayList<>();
        List<String> lines = Files.readAllLines(script);
        List<String> columns = List.of();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            if (SHORT_STATE.matcher(line).matches()) {
                throw new AssertionError(
                        "%s, line %d: give all five characters of the SQLState".formatted(script, index + 1));
            } else if (line.startsWith("--> ")) {
                steps.get(steps.size() - 1).expected().add(line.substring(4));
            } else if (line.startsWith("--: columns ")) {
                columns = List.of(line.substring(12).split(",\\s*"));
            } else if (!line.isBlank() && !line.startsWith("--")) {
                int first = index;
                while (!lines.get(index).endsWith(";")) {
                    index++;
                }
                String sql = String.join("\n", lines.subList(first, index + 1));
                steps.add(new ScriptStep(first + 1, sql.substring(0, sql.length() - 1), columns, new ArrayList<>()));
                columns = List.of();
            }
        }
        return steps;
    }

    /** Runs the statement, and says how its outcome differs from the script's answer, if it does. */
    public Optional<String> mismatch(Statement statement, Path root) {
        String actual;
        try {
            List<String> answer = answer(statement, sql.replace("${root}", root.toString()));
            if (answer.equals(expected) || (expected.isEmpty() && !isQuery())) {
                return Optional.empty();
            }
            actual = String.join("\n", answer);
        } catch (SQLException e) {
            actual = "error " + e.getSQLState() + " " + e.getMessage();
            // A fault of the driver's own is never the right answer.
            if (expected.equals(List.of("error " + e.getSQLState())) && !"XX000".equals(e.getSQLState())) {
                return Optional.empty();
            }
        }
        return Optional.of(
                "line %d: %s%nexpected: %s%n but got: %s".formatted(line, sql, String.join("\n", expected), actual));
    }

    private boolean isQuery() {
        return QUERY.matcher(sql).lookingAt();
    }

    private List<String> answer(Statement statement, String text) throws SQLException {
        if (!statement.execute(text) || (expected.isEmpty() && sql.startsWith("SET "))) {
            return COUNTED.matcher(sql).lookingAt() ? List.of(statement.getUpdateCount() + " changed") : List.of();
        }
        try (ResultSet rows = statement.getResultSet()) {
            List<Integer> shown = new ArrayList<>(columns.isEmpty() ? Cells.allColumns(rows) : List.of());
            for (String column : columns) {
                shown.add(rows.findColumn(column));
            }
            List<String> answer = new ArrayList<>(List.of(header(rows.getMetaData(), shown)));
            List<String> lines = Cells.rows(rows, shown);
            if (!endsWithOrder(sql)) {
                Collections.sort(lines);
            }
            answer.addAll(abridged(lines));
            return answer;
        }
    }

    private String header(ResultSetMetaData metadata, List<Integer> shown) throws SQLException {
        StringJoiner header = new StringJoiner(" | ");
        for (int column : shown) {
            String type = metadata.getColumnTypeName(column).replaceFirst("(?s)[ (<].*", "");
            if (type.equals("DECIMAL")) {
                type += "(%d,%d)".formatted(metadata.getPrecision(column), metadata.getScale(column));
            }
            header.add(sql.startsWith("SELECT * FROM") ? metadata.getColumnLabel(column) + " " + type : type);
        }
        return header.toString();
    }

    static boolean endsWithOrder(String sql) {
        int start = sql.toUpperCase(Locale.ROOT).lastIndexOf("ORDER BY");
        return start >= 0
                && sql.substring(start)
                                .chars()
                                .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                                .sum()
                        == 0;
    }

    private static List<String> abridged(List<String> lines) {
        String text = String.join("\n", lines);
        if (lines.size() <= MOST_ROWS && text.length() <= MOST_CHARACTERS) {
            return lines;
        }
        try {
            String digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
            return List.of(lines.size() + " rows, sha256 " + digest.substring(0, 16));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
