package io.deltajdbc.engine.duckdb;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A streaming result. */
public interface RawResult extends AutoCloseable {
    /** A chunk lives until the second call after its own, so that one can be read while the next is fetched. Null stands for the end. */
    @Nullable
    RawChunk nextChunk() throws SQLException;

    @Override
    void close();
}
