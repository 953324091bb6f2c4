package io.deltajdbc.jdbc.value;

import io.deltajdbc.jdbc.edge.Edge;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Blob;
import java.sql.SQLException;
import java.util.Arrays;

/** A BLOB that holds its bytes itself. Changing it changes no table until it is bound to a parameter. */
public final class MemoryBlob implements Blob {
    private byte[] buffer;
    private int size;
    private boolean freed;

    public MemoryBlob(byte[] bytes) {
        this.buffer = bytes.clone();
        this.size = bytes.length;
    }

    @Override
    public long length() throws SQLException {
        LobRanges.checkNotFreed(freed);
        return size;
    }

    @Override
    public byte[] getBytes(long position, int length) throws SQLException {
        int from = LobRanges.start(position, length());
        return Arrays.copyOfRange(buffer, from, LobRanges.end(from, length, size));
    }

    @Override
    public InputStream getBinaryStream() throws SQLException {
        return getBinaryStream(1, size);
    }

    @Override
    public InputStream getBinaryStream(long position, long length) throws SQLException {
        int from = LobRanges.start(position, length());
        return new ByteArrayInputStream(buffer, from, LobRanges.end(from, length, size) - from);
    }

    @Override
    public long position(byte[] pattern, long start) throws SQLException {
        int width = Edge.required(pattern, "pattern").length;
        for (int at = LobRanges.start(start, length()); at <= size - width; at++) {
            if (Arrays.equals(buffer, at, at + width, pattern, 0, width)) {
                return at + 1L;
            }
        }
        return -1;
    }

    @Override
    public long position(Blob pattern, long start) throws SQLException {
        return position(Edge.required(pattern, "pattern").getBytes(1, (int) pattern.length()), start);
    }

    @Override
    public int setBytes(long position, byte[] bytes) throws SQLException {
        return setBytes(position, bytes, 0, Edge.required(bytes, "bytes").length);
    }

    @Override
    public int setBytes(long position, byte[] bytes, int offset, int length) throws SQLException {
        LobRanges.checkPart(offset, length, Edge.required(bytes, "bytes").length);
        write(LobRanges.start(position, length()), bytes, offset, length);
        return length;
    }

    @Override
    public OutputStream setBinaryStream(long position) throws SQLException {
        int start = LobRanges.start(position, length());
        return new OutputStream() {
            private int next = start;

            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                MemoryBlob.this.write(next, bytes, offset, length);
                next += length;
            }
        };
    }

    @Override
    public void truncate(long length) throws SQLException {
        size = LobRanges.start(length + 1, length());
    }

    @Override
    public void free() {
        freed = true;
    }

    private void write(int at, byte[] bytes, int offset, int length) {
        int end = Math.addExact(at, length);
        if (end > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(end, 2 * buffer.length));
        }
        System.arraycopy(bytes, offset, buffer, at, length);
        size = Math.max(size, end);
    }
}
