package org.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.engine.duckdb.RawChunk;
import io.deltajdbc.engine.duckdb.RawResult;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

final class NativeResult implements RawResult {
    private final ByteBuffer result;
    private @Nullable ByteBuffer chunk;

    NativeResult(ByteBuffer result) {
        this.result = result;
    }

    @Override
    public @Nullable RawChunk nextChunk() throws SQLException {
        freeChunk();
        chunk = DuckDBBindings.duckdb_fetch_chunk(result);
        if (chunk != null) {
            return new NativeChunk(chunk);
        }
        byte[] error = DuckDBBindings.duckdb_result_error(result);
        if (error != null) {
            throw new SQLException(new String(error, UTF_8));
        }
        return null;
    }

    @Override
    public void close() {
        freeChunk();
        DuckDBBindings.duckdb_destroy_result(result);
    }

    private void freeChunk() {
        if (chunk != null) {
            DuckDBBindings.duckdb_destroy_data_chunk(chunk);
            chunk = null;
        }
    }
}
