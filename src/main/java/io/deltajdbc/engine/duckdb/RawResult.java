package io.deltajdbc.engine.duckdb;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A streaming result. */
public interface RawResult extends AutoCloseable {
    /** Frees the chunk before it. Null stands for the end. */
    @Nullable
    RawChunk nextChunk() throws SQLException;

    @Override
    void close();
}
