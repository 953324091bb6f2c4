package io.deltajdbc.integration.flyway;

import io.deltajdbc.types.Names;
import java.sql.Connection;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;

/** The dialect, and the schema history table. */
final class FlywayDatabase extends Database<FlywayConnection> {
    FlywayDatabase(Configuration configuration, JdbcConnectionFactory connections, StatementInterceptor interceptor) {
        super(configuration, connections, interceptor);
    }

    @Override
    protected FlywayConnection doGetConnection(Connection connection) {
        return new FlywayConnection(this, connection);
    }

    /** The plug-in ships with the driver, so their versions always fit. */
    @Override
    public void ensureSupported(Configuration configuration) {}

    @Override
    public boolean supportsDdlTransactions() {
        return false;
    }

    /** Keeps Flyway in auto-commit. {@link ScriptExecutor} starts the transactions that are safe. */
    @Override
    public boolean supportsMultiStatementTransactions() {
        return false;
    }

    @Override
    public boolean catalogIsSchema() {
        return false;
    }

    @Override
    public String getBooleanTrue() {
        return "true";
    }

    @Override
    public String getBooleanFalse() {
        return "false";
    }

    @Override
    public String doQuote(String name) {
        return Names.quote(name);
    }

    @Override
    protected String getOpenQuote() {
        return "`";
    }

    @Override
    protected String getCloseQuote() {
        return "`";
    }

    @Override
    protected String getEscapedQuote() {
        return "``";
    }

    /** The table and its baseline are one commit: a rival that saw it empty would apply what the baseline covers. */
    @Override
    @SuppressWarnings("rawtypes") // As Flyway declares it.
    public String getRawCreateScript(Table table, boolean baseline) {
        String description = configuration.getBaselineDescription();
        return """
                CREATE TABLE %s AS SELECT 1 AS installed_rank, %s AS version, %s AS description, 'BASELINE' AS type,
                  %3$s AS script, CAST(NULL AS INT) AS checksum, %s AS installed_by, current_timestamp() AS installed_on,
                  0 AS execution_time, true AS success
                WHERE %s
                """.formatted(
                        table,
                        Names.stringLiteral(configuration.getBaselineVersion().toString()),
                        Names.stringLiteral(description),
                        Names.stringLiteral(getInstalledBy()),
                        baseline);
    }

    /** A DEFAULT for the time would cost the table a feature that older engines cannot write. */
    @Override
    @SuppressWarnings("rawtypes") // As Flyway declares it.
    public String getInsertStatement(Table table) {
        return "INSERT INTO " + table + " VALUES (?, ?, ?, ?, ?, ?, ?, current_timestamp(), ?, ?)";
    }
}
