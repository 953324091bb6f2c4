package io.deltajdbc.testing;

import io.deltajdbc.shell.ShellOutput;
import io.deltajdbc.sql.Scripts;
import io.deltajdbc.sql.token.DoubleQuotes;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A block of SQL in the manual, and the output that is shown under it. CONTRIBUTING.md describes the format.
 *
 * @param output empty if none is shown
 */
public record DocExample(String indent, String sql, String output) {
    static final Pattern BLOCKS =
            Pattern.compile("(?ms)^( *)```sql\\n(.*?)^ *```\\n(?:\\n* *```output\\n(.*?)^ *```\\n)?");
    private static final Pattern LISTS_IN_ORDER = Pattern.compile("(?i)DESCRIBE|SHOW|EXPLAIN");
    private static final int HEADER_LINES = 3;
    private static final String ANYTHING = "…";

    static DocExample of(MatchResult blocks) {
        String indent = blocks.group(1);
        String output = Objects.requireNonNullElse(blocks.group(3), "");
        return new DocExample(indent, blocks.group(2), output.replaceAll("(?m)^" + indent, ""));
    }

    /** The example with the output that it has now. */
    public DocExample run(Statement statement) throws IOException {
        StringBuilder printed = new StringBuilder();
        for (Scripts.Piece piece : Scripts.split(sql, DoubleQuotes.STRING)) {
            try {
                if (statement.execute(piece.sql()) && ShellOutput.printsRowsOf(piece.sql())) {
                    printed.append(inFixedOrder(piece.sql(), ShellOutput.of(piece.sql(), statement.getResultSet())));
                }
            } catch (SQLException e) {
                printed.append("Error: " + e.getMessage() + " (SQLSTATE " + e.getSQLState() + ")\n");
            }
        }
        return new DocExample(indent, sql, printed.toString());
    }

    private static String inFixedOrder(String query, String table) {
        List<String> lines = new ArrayList<>(table.lines().toList());
        if (lines.size() > HEADER_LINES
                && !LISTS_IN_ORDER.matcher(query).lookingAt()
                && !ScriptStep.endsWithOrder(query)) {
            Collections.sort(lines.subList(HEADER_LINES, lines.size() - 1));
        }
        return String.join("\n", lines) + "\n";
    }

    /** Whether the output that is shown stands for this one. No wildcard stands for an error. */
    public boolean shows(String printed) {
        String pattern = withoutPadding(output)
                .lines()
                .map(line -> line.strip().equals(ANYTHING)
                        ? "(?:(?!Error: ).*\\n)*"
                        : Pattern.quote(line).replace(ANYTHING, "\\E.*\\Q") + "\\n")
                .collect(Collectors.joining());
        return withoutPadding(printed).matches(pattern);
    }

    /** The width of a column changes with the values that vary. */
    private static String withoutPadding(String text) {
        return text.lines()
                .map(line -> line.startsWith("|") || line.startsWith("+-") ? line.replaceAll("([ -])\\1+", "$1") : line)
                .map(line -> line.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** As it stands in the page. */
    @Override
    public String toString() {
        String shown = output.isEmpty() ? "" : "\n" + ("```output\n" + output + "```").indent(indent.length());
        return indent + "```sql\n" + sql + indent + "```\n" + shown;
    }
}
