package io.deltajdbc.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;

/** The interactive shell without a terminal: each statement runs once it is whole, and a failure does not end it. */
final class PipedInput {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final Console console;
    private final ScriptRunner runner;
    private final StringBuilder pending = new StringBuilder();
    private boolean succeeded = true;

    PipedInput(Console console, ScriptRunner runner) {
        this.console = console;
        this.runner = runner;
    }

    /** Returns whether every statement succeeded. */
    boolean run() throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(console.input(), UTF_8.newDecoder()));
        try {
            String line = lines.readLine();
            line = line != null && line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
            while (line != null && accept(line)) {
                line = lines.readLine();
            }
        } catch (CharacterCodingException notUtf8) {
            console.error("Standard input is not UTF-8. Add '-f -' to have its encoding worked out.");
            return false;
        }
        runPending();
        return succeeded;
    }

    /** Returns whether to read on. */
    private boolean accept(String line) throws IOException {
        Optional<Command> command = Command.of(line).filter(found -> runner.isComplete(pending.toString()));
        if (command.isEmpty()) {
            pending.append(line).append('\n');
            if (line.indexOf(';') >= 0 && runner.isComplete(pending.toString())) {
                runPending();
            }
        } else if (command.get() == Command.HELP) {
            console.print(Command.HELP_TEXT);
        }
        return command.isEmpty() || command.get() != Command.EXIT;
    }

    private void runPending() throws IOException {
        succeeded &= runner.run(Script.of(pending.toString()));
        pending.setLength(0);
    }
}
