package io.deltajdbc.jdbc;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.jdbc.parameter.ParameterBatch;
import io.deltajdbc.jdbc.parameter.Parameters;
import io.deltajdbc.jdbc.result.DeltaResultSetMetaData;
import io.deltajdbc.session.Prepared;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypedValue;
import io.deltajdbc.write.KeyRequest;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A statement that is parsed once, and bound to the tables as they are each time that it runs. */
final class DeltaPreparedStatement extends ParameterizedStatement {
    private final Prepared statement;
    private final KeyRequest keys;
    private final Parameters parameters;

    /** Whoever takes the batch out closes it, so that a close from another thread cannot pull it from under a run. */
    private final AtomicReference<@Nullable ParameterBatch> batch = new AtomicReference<>();

    DeltaPreparedStatement(DeltaConnection connection, Prepared statement, KeyRequest keys) {
        super(connection);
        this.statement = statement;
        this.keys = keys;
        this.parameters = new Parameters(statement.parameterCount(), this::parameterTypes);
    }

    @Override
    public ResultSet executeQuery() throws SQLException {
        return query(statement, parameters().values());
    }

    @Override
    public int executeUpdate() throws SQLException {
        return narrow(executeLargeUpdate());
    }

    @Override
    public long executeLargeUpdate() throws SQLException {
        return update(statement, parameters().values(), keys);
    }

    @Override
    public boolean execute() throws SQLException {
        return run(statement, parameters().values(), keys);
    }

    @Override
    public void addBatch() throws SQLException {
        List<TypedValue> row = parameters().values();
        Edge.run(() -> pendingBatch().add(row));
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        release(batch.getAndSet(null));
    }

    @Override
    public long[] executeLargeBatch() throws SQLException {
        ParameterBatch rows = batch.getAndSet(null);
        if (rows == null) {
            return super.executeLargeBatch();
        }
        try {
            return runBatch(
                    List.of(statement),
                    (run, counts) -> session().executeBatch(statement.withKeys(keys), rows, run, counts));
        } finally {
            release(rows);
        }
    }

    /** Null if the statement is no query, or if its columns may depend on the parameters' values, as in round(x, ?). */
    @Override
    public @Nullable ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        try {
            return statement.isQuery() || statement.hasReturning()
                    ? Edge.call(() -> new DeltaResultSetMetaData(OutputColumns.describe(
                            session().describe(statement).columns(), session().settings())))
                    : null;
        } catch (SQLException unbound) {
            if (statement.parameterCount() == 0) {
                throw unbound;
            }
            return null;
        }
    }

    @Override
    public void close() throws SQLException {
        release(batch.getAndSet(null));
        super.close();
    }

    @Override
    Parameters parameters() throws SQLException {
        checkOpen();
        return parameters;
    }

    @Override
    Prepared parseText(String sql) throws SQLException {
        throw ErrorCode.WRONG_OBJECT
                .exception(
                        "A PreparedStatement runs only the SQL that it was prepared with. Use a Statement for other text.")
                .toSqlException();
    }

    /** What is wrong with the statement is reported when it runs, and not by a setter. */
    private List<DataType> parameterTypes() {
        try {
            return session().describe(statement).parameters();
        } catch (DeltaException unbound) {
            return Collections.nCopies(statement.parameterCount(), PrimitiveType.VOID);
        }
    }

    private ParameterBatch pendingBatch() {
        ParameterBatch rows = batch.get();
        if (rows == null) {
            String folder = session()
                    .settings()
                    .text(ConnectionProperty.TEMP_DIRECTORY)
                    .orElseGet(() -> System.getProperty("java.io.tmpdir"));
            rows = new ParameterBatch(statement.parameterCount(), Path.of(folder));
            batch.set(rows);
        }
        return rows;
    }

    private static void release(@Nullable ParameterBatch rows) {
        if (rows != null) {
            rows.close();
        }
    }
}
