package io.deltajdbc.shell;

import io.deltajdbc.shell.ColumnHeading.Content;
import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** CSV with a header. NULL is an empty field, and the empty string is a pair of quotes. */
final class CsvPrinter implements RowPrinter {
    private static final String STARTS_FORMULA = "=+-@";
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d+(\\.\\d+)?");

    private final UnaryOperator<String> protection;

    private CsvPrinter(UnaryOperator<String> protection) {
        this.protection = protection;
    }

    /** Harmless in a spreadsheet and on a terminal. */
    static CsvPrinter safe() {
        return new CsvPrinter(CsvPrinter::defuse);
    }

    static CsvPrinter raw() {
        return new CsvPrinter(UnaryOperator.identity());
    }

    @Override
    public long print(ResultSet rows, Writer out) throws SQLException, IOException {
        List<ColumnHeading> headings = ColumnHeading.of(rows);
        boolean onRow = rows.next();
        out.write(String.join(
                        ",",
                        headings.stream().map(heading -> field(heading.label())).toList()) + "\n");
        long count = 0;
        StringBuilder line = new StringBuilder();
        for (; onRow; onRow = rows.next(), count++) {
            line.setLength(0);
            for (int index = 0; index < headings.size(); index++) {
                String text = rows.getString(index + 1);
                line.append(index == 0 ? "" : ",");
                if (text != null) {
                    line.append(headings.get(index).content() == Content.NUMBER ? text : field(text));
                }
            }
            out.append(line.append('\n'));
        }
        return count;
    }

    private String field(String text) {
        String content = protection.apply(text);
        return needsQuotes(content) ? '"' + content.replace("\"", "\"\"") + '"' : content;
    }

    /** Semicolons and tabs count too, since some spreadsheets split on them. */
    private static boolean needsQuotes(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (",\"\n\r;\t".indexOf(text.charAt(index)) >= 0) {
                return true;
            }
        }
        return text.isEmpty() || text.startsWith(" ") || text.endsWith(" ");
    }

    /** A leading apostrophe makes a spreadsheet take the cell for text. */
    private static String defuse(String text) {
        String visible = ControlCharacters.escapeExcept(text, "\n\t");
        String start = text.stripLeading();
        boolean formula = !start.isEmpty()
                && STARTS_FORMULA.indexOf(start.charAt(0)) >= 0
                && !SIGNED_NUMBER.matcher(text).matches();
        return formula || text.startsWith("\t") ? "'" + visible : visible;
    }
}
