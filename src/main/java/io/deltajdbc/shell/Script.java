package io.deltajdbc.shell;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.load.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Statements to run.
 *
 * @param source the file to name in errors, or null for text that was typed
 */
record Script(String text, @Nullable String source) {
    static Script of(String text) {
        return new Script(text, null);
    }

    static Script read(Path file, @Nullable String encoding) {
        try {
            // Read once, since the file may be a pipe.
            return decode(file.toString(), Files.readAllBytes(file), encoding);
        } catch (NoSuchFileException missing) {
            throw ErrorCode.PATH_NOT_FOUND.exception(missing, "The script %s does not exist.", file);
        } catch (IOException failure) {
            throw ErrorCode.STORAGE.exception(failure, "Cannot read the script %s: %s", file, failure.getMessage());
        }
    }

    static Script read(InputStream input, @Nullable String encoding) {
        try {
            return decode("standard input", input.readAllBytes(), encoding);
        } catch (IOException failure) {
            throw ErrorCode.STORAGE.exception(failure, "Cannot read standard input: %s", failure.getMessage());
        }
    }

    private static Script decode(String name, byte[] bytes, @Nullable String encoding) {
        return new Script(
                TextFile.of(name, () -> new ByteArrayInputStream(bytes), encoding, "--encoding")
                        .readAll(),
                name);
    }
}
