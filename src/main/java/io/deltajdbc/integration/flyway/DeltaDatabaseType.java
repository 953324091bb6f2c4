package io.deltajdbc.integration.flyway;

import io.deltajdbc.setting.ConnectionUrl;
import java.sql.Connection;
import java.sql.Types;
import java.util.regex.Pattern;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.callback.CallbackExecutor;
import org.flywaydb.core.internal.database.base.BaseDatabaseType;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParsingContext;
import org.flywaydb.core.internal.sqlscript.SqlScriptExecutorFactory;
import org.flywaydb.core.internal.sqlscript.SqlScriptFactory;

/** Flyway's entry point, found through its service file. */
public final class DeltaDatabaseType extends BaseDatabaseType {
    private static final String PRODUCT = "Delta Lake";

    @Override
    public String getName() {
        return PRODUCT;
    }

    @Override
    public int getNullType() {
        return Types.NULL;
    }

    @Override
    public boolean handlesJDBCUrl(String url) {
        return ConnectionUrl.accepts(url);
    }

    @Override
    public String getDriverClass(String url, ClassLoader classLoader) {
        return "io.deltajdbc.DeltaDriver";
    }

    /** Keeps the properties out of Flyway's messages, as they may hold a store's keys. */
    @Override
    public Pattern getJDBCCredentialsPattern() {
        return Pattern.compile("\\?(.*)");
    }

    /** Flyway appends the version to the name. */
    @Override
    public boolean handlesDatabaseProductNameAndVersion(String name, String version, Connection connection) {
        return name.startsWith(PRODUCT);
    }

    @Override
    public Database<?> createDatabase(
            Configuration configuration, JdbcConnectionFactory connections, StatementInterceptor interceptor) {
        return new FlywayDatabase(configuration, connections, interceptor);
    }

    @Override
    public Parser createParser(Configuration configuration, ResourceProvider resources, ParsingContext context) {
        return new ScriptParser(configuration, context);
    }

    /** Any script may mix DDL with changes of rows, without Flyway's setting {@code mixed}. */
    @Override
    public SqlScriptFactory createSqlScriptFactory(Configuration configuration, ParsingContext context) {
        SqlScriptFactory standard = super.createSqlScriptFactory(configuration, context);
        return (resource, mixed, resources) -> standard.createSqlScript(resource, true, resources);
    }

    @Override
    public SqlScriptExecutorFactory createSqlScriptExecutorFactory(
            JdbcConnectionFactory connections, CallbackExecutor<Event> callbacks, StatementInterceptor interceptor) {
        SqlScriptExecutorFactory standard = super.createSqlScriptExecutorFactory(connections, callbacks, interceptor);
        return (connection, undo, batch, output) ->
                new ScriptExecutor(connection, standard.createSqlScriptExecutor(connection, undo, batch, output));
    }
}
