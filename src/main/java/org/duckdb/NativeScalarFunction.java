package org.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.engine.duckdb.RawScalarFunction;
import io.deltajdbc.engine.duckdb.RawType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;

final class NativeScalarFunction extends DuckDBScalarFunctionWrapper {
    private final RawScalarFunction body;

    NativeScalarFunction(RawScalarFunction body) {
        super(null);
        this.body = body;
    }

    void register(ByteBuffer connection, String name, List<RawType> parameters, RawType result) throws SQLException {
        ByteBuffer function = DuckDBBindings.duckdb_create_scalar_function();
        try {
            DuckDBBindings.duckdb_scalar_function_set_name(function, name.getBytes(UTF_8));
            for (RawType parameter : parameters) {
                DuckDBBindings.duckdb_scalar_function_add_parameter(function, NativeType.handleOf(parameter));
            }
            DuckDBBindings.duckdb_scalar_function_set_return_type(function, NativeType.handleOf(result));
            DuckDBBindings.duckdb_scalar_function_set_special_handling(function);
            if (!body.isDeterministic()) {
                DuckDBBindings.duckdb_scalar_function_set_volatile(function);
            }
            DuckDBBindings.duckdb_scalar_function_set_extra_info(function, this);
            DuckDBBindings.duckdb_scalar_function_set_function(function);
            if (DuckDBBindings.duckdb_register_scalar_function(connection, function) != 0) {
                throw new SQLException("Could not register " + name);
            }
        } finally {
            DuckDBBindings.duckdb_destroy_scalar_function(function);
        }
    }

    @Override
    public void execute(ByteBuffer call, ByteBuffer arguments, ByteBuffer result) {
        try {
            body.apply(new NativeChunk(arguments), new NativeVector(result));
        } catch (Throwable failure) {
            DuckDBBindings.duckdb_scalar_function_set_error(
                    call, body.report(failure).getBytes(UTF_8));
        }
    }
}
