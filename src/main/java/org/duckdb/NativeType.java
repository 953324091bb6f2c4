package org.duckdb;

import io.deltajdbc.engine.duckdb.RawType;
import java.nio.ByteBuffer;

final class NativeType implements RawType {
    private final ByteBuffer handle;

    NativeType(ByteBuffer handle) {
        this.handle = handle;
    }

    static ByteBuffer handleOf(RawType type) {
        return ((NativeType) type).handle;
    }

    @Override
    public int id() {
        return DuckDBBindings.duckdb_get_type_id(handle);
    }

    @Override
    public int precision() {
        return DuckDBBindings.duckdb_decimal_width(handle);
    }

    @Override
    public int scale() {
        return DuckDBBindings.duckdb_decimal_scale(handle);
    }

    @Override
    public long fieldCount() {
        return DuckDBBindings.duckdb_struct_type_child_count(handle);
    }

    @Override
    public void close() {
        DuckDBBindings.duckdb_destroy_logical_type(handle);
    }
}
