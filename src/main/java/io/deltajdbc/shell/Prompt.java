package io.deltajdbc.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The interactive shell on a terminal, with editing, history and completion. */
final class Prompt {
    private static final String HISTORY_FILE = ".delta_jdbc_history";

    private final Connection connection;
    private final Console console;
    private final ScriptRunner runner;

    Prompt(Connection connection, Console console, ScriptRunner runner) {
        this.connection = connection;
        this.console = console;
        this.runner = runner;
    }

    void run() throws IOException {
        runner.showTimings();
        console.print("delta-jdbc. End statements with a semicolon; type help for more, or exit to leave.\n");
        try (Terminal terminal =
                TerminalBuilder.builder().system(true).dumb(true).build()) {
            terminal.handle(Terminal.Signal.INT, signal -> runner.cancel());
            LineReader reader = reader(terminal);
            boolean more = true;
            while (more) {
                more = exchange(reader);
            }
        }
    }

    /** Returns whether to go on. */
    private boolean exchange(LineReader reader) throws IOException {
        String text;
        try {
            text = reader.readLine(prompt());
        } catch (UserInterruptException cleared) {
            return true;
        } catch (EndOfFileException end) {
            return false;
        }
        Optional<Command> command = Command.of(text);
        if (command.isEmpty()) {
            runner.run(Script.of(text));
        } else if (command.get() == Command.HELP) {
            console.print(Command.HELP_TEXT);
        }
        return command.isEmpty() || command.get() != Command.EXIT;
    }

    /** The current schema, with a star while a transaction is open. */
    private String prompt() {
        try {
            String schema = ControlCharacters.escape(connection.getSchema()).replace("%", "%%");
            return schema + (connection.getAutoCommit() ? "> " : "*> ");
        } catch (SQLException closed) {
            return "> ";
        }
    }

    private LineReader reader(Terminal terminal) {
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new InputParser(text -> Command.of(text).isPresent() || runner.isComplete(text)))
                .completer(new Completion(connection))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
                .history(new FilteredHistory())
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.INSERT_TAB, true)
                // Otherwise ! and backslashes in SQL would be taken for history references and escapes.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
        historyFile().ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
        return builder.build();
    }

    /** A file that only its owner can read. Without one, the history lasts as long as the shell. */
    private static Optional<Path> historyFile() {
        Path file = Path.of(System.getProperty("user.home"), HISTORY_FILE);
        try {
            if (!Files.exists(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            return Optional.of(file);
        } catch (IOException unwritable) {
            return Optional.empty();
        }
    }
}
