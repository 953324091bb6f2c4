package io.deltajdbc.integration.flyway;

import io.deltajdbc.integration.migration.MigrationLock;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.flywaydb.core.internal.database.base.Connection;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.exception.FlywaySqlException;
import org.flywaydb.core.internal.jdbc.ExecutionTemplate;
import org.flywaydb.core.internal.jdbc.PlainExecutionTemplate;
import org.flywaydb.core.internal.strategy.RetryStrategy;
import org.jspecify.annotations.Nullable;

/** A connection's current schema, and the lock on the schema history. */
final class FlywayConnection extends Connection<FlywayDatabase> {
    /** The rank at which Flyway itself keeps lock rows, and which its queries of the history leave out. */
    private static final int LOCK_RANK = -100;

    /** Made at the first use. Flyway locks only one table. */
    private @Nullable MigrationLock lock;

    FlywayConnection(FlywayDatabase database, java.sql.Connection connection) {
        super(database, connection);
    }

    @Override
    protected String getCurrentSchemaNameOrSearchPath() throws SQLException {
        return getJdbcConnection().getSchema();
    }

    @Override
    protected void doChangeCurrentSchemaOrSearchPathTo(String schema) throws SQLException {
        // Clean may have dropped the schema that Flyway now returns to.
        if (getSchema(schema).exists()) {
            getJdbcConnection().setSchema(schema);
        }
    }

    @Override
    public FlywaySchema getSchema(String name) {
        return new FlywaySchema(jdbcTemplate, database, name);
    }

    /** Creating the table needs no lock, as only one of racing CREATE TABLEs wins. */
    @Override
    @SuppressWarnings({"rawtypes", "Finally"}) // As Flyway declares it. A lost lock matters more than its effects.
    public <T> T lock(Table table, Callable<T> work) {
        ExecutionTemplate plain = new PlainExecutionTemplate(true);
        if ((lock != null && lock.isHeld()) || !table.exists()) {
            return plain.execute(work);
        }
        try {
            MigrationLock held = acquire(table.toString());
            try {
                return plain.execute(work);
            } finally {
                held.abandon();
                if (table.exists()) {
                    held.release();
                }
            }
        } catch (SQLException e) {
            throw new FlywaySqlException("Unable to lock or unlock " + table, e);
        }
    }

    private MigrationLock acquire(String table) throws SQLException {
        if (lock == null) {
            lock = new MigrationLock(getJdbcConnection(), lockStatements(table));
        }
        new RetryStrategy()
                .doWithRetries(
                        lock::tryAcquire,
                        "Interrupted while waiting for the lock on " + table,
                        "Another instance is still migrating, and holds the lock on " + table
                                + ". To wait longer, raise lockRetryCount.");
        return lock;
    }

    private static MigrationLock.Statements lockStatements(String table) {
        String row = " WHERE installed_rank = " + LOCK_RANK;
        String ofHolder = row + " AND startswith(script, ?)";
        return new MigrationLock.Statements(
                "SELECT script FROM " + table + row,
                """
                MERGE INTO %s USING (SELECT ? AS holder) ON installed_rank = %s WHEN NOT MATCHED THEN
                INSERT (installed_rank, description, type, script, installed_by, installed_on, execution_time, success)
                VALUES (%2$s, 'flyway-lock', '', holder, current_user(), current_timestamp(), 0, true)
                """.formatted(table, LOCK_RANK),
                "UPDATE " + table + " SET script = ?" + ofHolder,
                "DELETE FROM " + table + ofHolder);
    }
}
