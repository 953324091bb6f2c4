package org.duckdb;

import io.deltajdbc.engine.duckdb.RawType;
import io.deltajdbc.engine.duckdb.RawVector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

final class NativeVector implements RawVector {
    private final ByteBuffer handle;

    NativeVector(ByteBuffer handle) {
        this.handle = handle;
    }

    @Override
    public RawType type() {
        return new NativeType(DuckDBBindings.duckdb_vector_get_column_type(handle));
    }

    @Override
    public ByteBuffer data(int rows, int width) {
        return rows == 0
                ? ByteBuffer.allocate(0)
                : DuckDBBindings.duckdb_vector_get_data(handle, (long) rows * width)
                        .order(ByteOrder.nativeOrder());
    }

    @Override
    public @Nullable ByteBuffer validity(int rows) {
        return rows == 0 ? null : DuckDBBindings.duckdb_vector_get_validity(handle, rows);
    }

    @Override
    public ByteBuffer writableValidity(int rows) {
        DuckDBBindings.duckdb_vector_ensure_validity_writable(handle);
        return DuckDBBindings.duckdb_vector_get_validity(handle, rows);
    }

    @Override
    public byte[] bytes(ByteBuffer data, int row) {
        return DuckDBBindings.duckdb_vector_get_string(data, row);
    }

    @Override
    public void setBytes(int row, byte[] bytes) {
        DuckDBBindings.duckdb_vector_assign_string_element_len(handle, row, bytes);
    }

    @Override
    public RawVector field(int index) {
        return new NativeVector(DuckDBBindings.duckdb_struct_vector_get_child(handle, index));
    }

    @Override
    public RawVector elements() {
        return new NativeVector(DuckDBBindings.duckdb_list_vector_get_child(handle));
    }

    @Override
    public int elementCount() {
        return Math.toIntExact(DuckDBBindings.duckdb_list_vector_get_size(handle));
    }

    @Override
    public void setElementCount(int count) {
        if (DuckDBBindings.duckdb_list_vector_reserve(handle, count) != 0
                || DuckDBBindings.duckdb_list_vector_set_size(handle, count) != 0) {
            throw new OutOfMemoryError("no room for " + count + " elements");
        }
    }
}
