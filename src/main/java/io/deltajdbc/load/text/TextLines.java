package io.deltajdbc.load.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's lines, of which any number can be looked at before they are taken. */
public final class TextLines implements AutoCloseable {
    private static final int BUFFER_CHARS = 1 << 14;

    /** @param end the line end as it is written, which is empty if the file ends without one */
    public record TextLine(String text, String end) {}

    private final TextFile file;
    private final Reader reader;
    private final char[] buffer = new char[BUFFER_CHARS];
    private final List<TextLine> ahead = new ArrayList<>();
    private int position;
    private int limit;
    private int taken;
    private long number = 1;

    public TextLines(TextFile file) {
        this.file = file;
        try {
            this.reader = file.open();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** The number of the next line, from one. */
    public long number() {
        return number;
    }

    /** The line that comes so many after the next one, or null past the end. */
    public @Nullable TextLine peek(int distance) {
        try {
            while (taken + distance >= ahead.size()) {
                if (!fill()) {
                    return null;
                }
                ahead.add(read());
            }
            return ahead.get(taken + distance);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** Moves past lines that have been looked at. */
    public void skip(int count) {
        number += count;
        taken += count;
        if (taken * 2 >= ahead.size()) {
            ahead.subList(0, taken).clear();
            taken = 0;
        }
    }

    private TextLine read() throws IOException {
        StringBuilder text = new StringBuilder(0);
        while (fill()) {
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            String part = new String(buffer, start, position - start);
            if (position < limit) {
                return new TextLine(text.isEmpty() ? part : text + part, lineEnd());
            }
            text.append(part);
        }
        return new TextLine(text.toString(), "");
    }

    private String lineEnd() throws IOException {
        if (buffer[position++] == '\n') {
            return "\n";
        }
        if (fill() && buffer[position] == '\n') {
            position++;
            return "\r\n";
        }
        return "\r";
    }

    /** Whether there is a character at the position. */
    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, reader.read(buffer));
        }
        return position < limit;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
