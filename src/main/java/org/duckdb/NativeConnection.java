package org.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.engine.duckdb.RawConnection;
import io.deltajdbc.engine.duckdb.RawResult;
import io.deltajdbc.engine.duckdb.RawScalarFunction;
import io.deltajdbc.engine.duckdb.RawTableFunction;
import io.deltajdbc.engine.duckdb.RawType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class NativeConnection implements RawConnection {
    private final ByteBuffer handle;

    private @Nullable ByteBuffer statement;
    private String statementText = "";

    NativeConnection(ByteBuffer handle) {
        this.handle = handle;
    }

    @Override
    public RawConnection duplicate() throws SQLException {
        return new NativeConnection(DuckDBNative.duckdb_jdbc_connect(handle));
    }

    @Override
    public RawResult query(String sql, Object... parameters) throws SQLException {
        if (statement == null || !statementText.equals(sql)) {
            releaseStatement();
            statement = DuckDBNative.duckdb_jdbc_prepare(handle, sql.getBytes(UTF_8));
            statementText = sql;
        }
        return new NativeResult(DuckDBNative.duckdb_jdbc_execute_capi(statement, parameters));
    }

    @Override
    public void register(String name, RawScalarFunction function, List<RawType> parameters, RawType result)
            throws SQLException {
        new NativeScalarFunction(function).register(handle, name, parameters, result);
    }

    @Override
    public void register(String name, RawTableFunction function, RawType bigint) throws SQLException {
        new NativeTableFunction(function).register(handle, name, bigint);
    }

    private void releaseStatement() {
        if (statement != null) {
            DuckDBNative.duckdb_jdbc_release(statement);
            statement = null;
        }
    }

    @Override
    public void interrupt() {
        DuckDBNative.duckdb_jdbc_interrupt(handle);
    }

    @Override
    public double percentageDone() {
        return DuckDBNative.duckdb_jdbc_query_progress(handle).getPercentage();
    }

    @Override
    public void close() {
        releaseStatement();
        DuckDBNative.duckdb_jdbc_disconnect(handle);
    }
}
