package io.deltajdbc.engine.duckdb;

import java.sql.SQLException;
import java.util.List;

/** A native connection. It runs one query at a time, and its database lives until the last connection closes. */
public interface RawConnection extends AutoCloseable {
    /** Another connection to the same database, with this one's settings. */
    RawConnection duplicate() throws SQLException;

    /** The last result must have been closed. Its statement is used again if the text is the same. */
    RawResult query(String sql, Object... parameters) throws SQLException;

    void register(String name, RawScalarFunction function, List<RawType> parameters, RawType result)
            throws SQLException;

    void register(String name, RawTableFunction function, RawType bigint) throws SQLException;

    /** Any thread may call it. A query that begins later is not affected. */
    void interrupt();

    /** Negative if it is not known. */
    double percentageDone();

    @Override
    void close();
}
