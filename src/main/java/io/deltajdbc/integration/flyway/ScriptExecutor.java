package io.deltajdbc.integration.flyway;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.jdbc.Results;
import org.flywaydb.core.internal.jdbc.TransactionalExecutionTemplate;
import org.flywaydb.core.internal.sqlscript.SqlScript;
import org.flywaydb.core.internal.sqlscript.SqlScriptExecutor;

/** Runs a script that only changes rows as one transaction, and any other in auto-commit. */
record ScriptExecutor(Connection connection, SqlScriptExecutor statements) implements SqlScriptExecutor {
    @Override
    public List<Results> execute(SqlScript script, Configuration configuration) {
        if (script.executeInTransaction()) {
            return new TransactionalExecutionTemplate(connection, true)
                    .execute(() -> statements.execute(script, configuration));
        }
        try {
            return statements.execute(script, configuration);
        } catch (RuntimeException failure) {
            rollBackOpenTransaction(failure);
            throw failure;
        }
    }

    /** Flyway's return to auto-commit would commit what a script did between its own BEGIN and its failure. */
    private void rollBackOpenTransaction(RuntimeException failure) {
        try {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
        } catch (SQLException e) {
            failure.addSuppressed(e);
        }
    }
}
