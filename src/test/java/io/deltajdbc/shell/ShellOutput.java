package io.deltajdbc.shell;

import java.io.IOException;
import java.io.StringWriter;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Lends the shell's printers to the tests of other packages. */
public final class ShellOutput {
    private ShellOutput() {}

    /** The rows of the statement as the shell prints them by default. */
    public static String of(String sql, ResultSet rows) throws SQLException, IOException {
        StringWriter text = new StringWriter();
        (ScriptRunner.GIVES_TEXT.matcher(sql).lookingAt() ? new TextPrinter() : new TablePrinter()).print(rows, text);
        return text.toString();
    }

    public static boolean printsRowsOf(String sql) {
        return !ScriptRunner.CHANGES_SETTING.matcher(sql).lookingAt();
    }
}
