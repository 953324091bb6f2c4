package org.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.engine.duckdb.RawConnection;
import io.deltajdbc.engine.duckdb.RawLibrary;
import java.sql.SQLException;
import java.util.Properties;

/** The way into this package from outside its class loader. */
public final class NativeBindings implements RawLibrary {
    public NativeBindings() {
        // The first native call unpacks and loads the library.
        DuckDBNative.duckdb_jdbc_fetch_size();
    }

    @Override
    public RawConnection connectToNewDatabase(Properties options) throws SQLException {
        return new NativeConnection(
                DuckDBNative.duckdb_jdbc_startup(":memory:".getBytes(UTF_8), false, options, false));
    }
}
