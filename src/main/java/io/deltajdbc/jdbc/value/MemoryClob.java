package io.deltajdbc.jdbc.value;

import io.deltajdbc.jdbc.edge.Edge;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;

/** A CLOB that holds its text itself. Changing it changes no table until it is bound to a parameter. */
public final class MemoryClob implements NClob {
    private final StringBuilder text;
    private boolean freed;

    public MemoryClob(String text) {
        this.text = new StringBuilder(text);
    }

    @Override
    public long length() throws SQLException {
        LobRanges.checkNotFreed(freed);
        return text.length();
    }

    @Override
    public String getSubString(long position, int length) throws SQLException {
        return part(position, length);
    }

    @Override
    public Reader getCharacterStream() throws SQLException {
        return getCharacterStream(1, length());
    }

    @Override
    public Reader getCharacterStream(long position, long length) throws SQLException {
        return new StringReader(part(position, length));
    }

    @Override
    public InputStream getAsciiStream() throws SQLException {
        return new ByteArrayInputStream(part(1, length()).getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public long position(String pattern, long start) throws SQLException {
        int found = text.indexOf(Edge.required(pattern, "pattern"), LobRanges.start(start, length()));
        return found < 0 ? -1 : found + 1L;
    }

    @Override
    public long position(Clob pattern, long start) throws SQLException {
        return position(Edge.required(pattern, "pattern").getSubString(1, (int) pattern.length()), start);
    }

    @Override
    public int setString(long position, String value) throws SQLException {
        return setString(position, value, 0, Edge.required(value, "text").length());
    }

    @Override
    public int setString(long position, String value, int offset, int length) throws SQLException {
        LobRanges.checkPart(offset, length, Edge.required(value, "text").length());
        int at = LobRanges.start(position, length());
        text.replace(at, at + length, value.substring(offset, offset + length));
        return length;
    }

    @Override
    public Writer setCharacterStream(long position) throws SQLException {
        int start = LobRanges.start(position, length());
        return new Writer() {
            private int next = start;

            @Override
            public void write(char[] characters, int offset, int length) {
                text.replace(next, next + length, new String(characters, offset, length));
                next += length;
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }

    @Override
    public OutputStream setAsciiStream(long position) throws SQLException {
        Writer characters = setCharacterStream(position);
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                characters.write(value & 0xff);
            }
        };
    }

    @Override
    public void truncate(long length) throws SQLException {
        text.setLength(LobRanges.start(length + 1, length()));
    }

    @Override
    public void free() {
        freed = true;
    }

    private String part(long position, long length) throws SQLException {
        int from = LobRanges.start(position, length());
        return text.substring(from, LobRanges.end(from, length, text.length()));
    }
}
