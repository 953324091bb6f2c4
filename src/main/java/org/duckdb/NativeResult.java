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
    private @Nullable ByteBuffer previous;

    NativeResult(ByteBuffer result) {
        this.result = result;
    }

    @Override
    public @Nullable RawChunk nextChunk() throws SQLException {
        retireChunk();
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
        retireChunk();
        retireChunk();
        DuckDBBindings.duckdb_destroy_result(result);
    }

    private void retireChunk() {
        if (previous != null) {
            DuckDBBindings.duckdb_destroy_data_chunk(previous);
        }
        previous = chunk;
        chunk = null;
    }
}
