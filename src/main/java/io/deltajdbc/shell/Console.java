package io.deltajdbc.shell;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/**
 * The shell's streams. Results go to {@code output}, and all else to {@code messages}, so that a pipe gets only data.
 *
 * @param isTerminal whether both input and output are a terminal
 */
record Console(InputStream input, Writer output, PrintWriter messages, boolean isTerminal) {
    private static final int BUFFER_CHARACTERS = 1 << 16;

    /** Files and pipes get UTF-8 whatever the locale. Not through System.out, which would hide a full disk. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on all but Java 22 to 24.
    static Console ofProcess() {
        java.io.Console console = System.console();
        boolean terminal = console != null && isTerminal(console);
        Charset charset =
                console != null && terminal && !console.charset().equals(US_ASCII) ? console.charset() : UTF_8;
        Writer output = new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset);
        Writer messages = new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), charset);
        return new Console(
                System.in, new BufferedWriter(output, BUFFER_CHARACTERS), new PrintWriter(messages), terminal);
    }

    void print(String text) throws IOException {
        output.write(text);
        output.flush();
    }

    void note(String message) {
        message.lines().map(ControlCharacters::escape).forEach(messages::println);
        messages.flush();
    }

    void error(String message) {
        note("Error: " + message);
    }

    /** @param place starts each message */
    void warn(String place, @Nullable SQLWarning first) {
        for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
            note("Warning: " + place + warning.getMessage());
        }
    }

    /** A reader that has seen enough, such as {@code head}, is no news to the user. */
    void failed(IOException failure) {
        if (!String.valueOf(failure.getMessage()).contains("Broken pipe")) {
            error("Input or output failed: " + failure.getMessage());
        }
    }

    private static boolean isTerminal(java.io.Console console) {
        try {
            return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
