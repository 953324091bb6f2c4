package org.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.engine.duckdb.RawTableFunction;
import io.deltajdbc.engine.duckdb.RawType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;

final class NativeTableFunction extends DuckDBTableFunctionWrapper {
    private final RawTableFunction body;

    NativeTableFunction(RawTableFunction body) {
        super(null);
        this.body = body;
    }

    void register(ByteBuffer connection, String name, RawType bigint) throws SQLException {
        ByteBuffer function = DuckDBBindings.duckdb_create_table_function();
        try {
            DuckDBBindings.duckdb_table_function_set_name(function, name.getBytes(UTF_8));
            DuckDBBindings.duckdb_table_function_add_parameter(function, NativeType.handleOf(bigint));
            DuckDBBindings.duckdb_table_function_set_extra_info(function, this);
            DuckDBBindings.duckdb_table_function_set_bind(function);
            DuckDBBindings.duckdb_table_function_set_init(function);
            DuckDBBindings.duckdb_table_function_set_function(function);
            if (DuckDBBindings.duckdb_register_table_function(connection, function) != 0) {
                throw new SQLException("Could not register " + name);
            }
        } finally {
            DuckDBBindings.duckdb_destroy_table_function(function);
        }
    }

    @Override
    public void executeBind(ByteBuffer bind) {
        try (DuckDBValue parameter = new DuckDBValue(DuckDBBindings.duckdb_bind_get_parameter(bind, 0))) {
            long argument = parameter.getLong();
            List<RawType> columns = body.columns(argument);
            for (int index = 0; index < columns.size(); index++) {
                DuckDBBindings.duckdb_bind_add_result_column(
                        bind, ("v" + index).getBytes(UTF_8), NativeType.handleOf(columns.get(index)));
            }
            DuckDBBindings.duckdb_bind_set_cardinality(bind, body.estimatedRows(argument), false);
            DuckDBBindings.duckdb_bind_set_bind_data(bind, argument);
        } catch (Throwable failure) {
            DuckDBBindings.duckdb_bind_set_error(bind, body.report(failure).getBytes(UTF_8));
        }
    }

    @Override
    public void executeGlobalInit(ByteBuffer init) {
        try {
            DuckDBBindings.duckdb_init_set_init_data(
                    init, body.open((Long) DuckDBBindings.duckdb_init_get_bind_data(init)));
        } catch (Throwable failure) {
            DuckDBBindings.duckdb_init_set_error(init, body.report(failure).getBytes(UTF_8));
        }
    }

    @Override
    public void executeFunction(ByteBuffer call, ByteBuffer chunk) {
        try {
            ((RawTableFunction.Scan) DuckDBBindings.duckdb_function_get_init_data(call)).fill(new NativeChunk(chunk));
        } catch (Throwable failure) {
            DuckDBBindings.duckdb_function_set_error(call, body.report(failure).getBytes(UTF_8));
        }
    }
}
