package org.duckdb;

import io.deltajdbc.engine.duckdb.RawChunk;
import io.deltajdbc.engine.duckdb.RawVector;
import java.nio.ByteBuffer;

final class NativeChunk implements RawChunk {
    private static final int CAPACITY = (int) DuckDBBindings.duckdb_vector_size();

    private final ByteBuffer handle;

    NativeChunk(ByteBuffer handle) {
        this.handle = handle;
    }

    @Override
    public int capacity() {
        return CAPACITY;
    }

    @Override
    public int size() {
        return (int) DuckDBBindings.duckdb_data_chunk_get_size(handle);
    }

    @Override
    public void setSize(int rows) {
        DuckDBBindings.duckdb_data_chunk_set_size(handle, rows);
    }

    @Override
    public RawVector vector(int column) {
        return new NativeVector(DuckDBBindings.duckdb_data_chunk_get_vector(handle, column));
    }
}
