package io.deltajdbc.engine.duckdb;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A flat vector in native memory that another owns. Nothing checks that it has the type or the size asked for. */
public interface RawVector {
    RawType type();

    ByteBuffer data(int rows, int width);

    /** A bit for each row, set unless the row is NULL. There may be none if no row is. */
    @Nullable
    ByteBuffer validity(int rows);

    ByteBuffer writableValidity(int rows);

    /** A VARCHAR's or a BLOB's bytes, given the vector's {@link #data}. */
    byte[] bytes(ByteBuffer data, int row);

    void setBytes(int row, byte[] bytes);

    RawVector field(int index);

    /** The elements of all the lists, or the entries of all the maps. */
    RawVector elements();

    int elementCount();

    void setElementCount(int count);
}
