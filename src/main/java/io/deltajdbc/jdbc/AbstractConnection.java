package io.deltajdbc.jdbc;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.jdbc.edge.SelfWrapper;
import io.deltajdbc.jdbc.result.TypeMaps;
import io.deltajdbc.jdbc.value.MemoryBlob;
import io.deltajdbc.jdbc.value.MemoryClob;
import io.deltajdbc.write.KeyRequest;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The parts of a connection that need no session: overloads, warnings, hints, and what Delta does not have. */
abstract class AbstractConnection extends SelfWrapper implements Connection {

    private final Properties clientInfo = new Properties();
    private volatile int networkTimeout;

    abstract void checkOpen() throws SQLException;

    abstract Warnings warnings();

    abstract PreparedStatement prepare(String sql, KeyRequest keys) throws SQLException;

    @Override
    public final Statement createStatement(int type, int concurrency) throws SQLException {
        return createStatement(type, concurrency, getHoldability());
    }

    @Override
    public final Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
        checkResultKind(type, concurrency, holdability);
        return createStatement();
    }

    @Override
    public final PreparedStatement prepareStatement(String sql) throws SQLException {
        return prepare(sql, KeyRequest.none());
    }

    @Override
    public final PreparedStatement prepareStatement(String sql, int keys) throws SQLException {
        return prepare(sql, GeneratedKeyRows.request(keys));
    }

    @Override
    public final PreparedStatement prepareStatement(String sql, int @Nullable [] keyPositions) throws SQLException {
        return prepare(sql, GeneratedKeyRows.request(keyPositions));
    }

    @Override
    public final PreparedStatement prepareStatement(String sql, String @Nullable [] keyNames) throws SQLException {
        return prepare(sql, GeneratedKeyRows.request(keyNames));
    }

    @Override
    public final PreparedStatement prepareStatement(String sql, int type, int concurrency) throws SQLException {
        return prepareStatement(sql, type, concurrency, getHoldability());
    }

    @Override
    public final PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
            throws SQLException {
        checkResultKind(type, concurrency, holdability);
        return prepareStatement(sql);
    }

    @Override
    public final CallableStatement prepareCall(String sql) throws SQLException {
        throw Edge.unsupported("stored procedures", "Use prepareStatement.");
    }

    @Override
    public final CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
        return prepareCall(sql);
    }

    @Override
    public final CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
            throws SQLException {
        return prepareCall(sql);
    }

    /** JDBC's escapes are part of the grammar, so the text is native as it stands. */
    @Override
    public final String nativeSQL(String sql) throws SQLException {
        checkOpen();
        return Edge.required(sql, "SQL text");
    }

    @Override
    public final @Nullable String getCatalog() throws SQLException {
        checkOpen();
        return null;
    }

    /** JDBC asks that this do nothing where there are no catalogs. */
    @Override
    public final void setCatalog(@Nullable String catalog) throws SQLException {
        checkOpen();
    }

    @Override
    public final @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return warnings().toSqlWarning();
    }

    @Override
    public final void clearWarnings() throws SQLException {
        checkOpen();
        warnings().clear();
    }

    @Override
    public final Map<String, Class<?>> getTypeMap() throws SQLException {
        checkOpen();
        return new HashMap<>();
    }

    @Override
    public final void setTypeMap(@Nullable Map<String, Class<?>> typeMap) throws SQLException {
        checkOpen();
        TypeMaps.requireEmpty(typeMap);
    }

    @Override
    public final int getHoldability() throws SQLException {
        checkOpen();
        return ResultSet.HOLD_CURSORS_OVER_COMMIT;
    }

    @Override
    public final void setHoldability(int holdability) throws SQLException {
        checkResultKind(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY, holdability);
    }

    @Override
    public final Clob createClob() throws SQLException {
        return createNClob();
    }

    @Override
    public final NClob createNClob() throws SQLException {
        checkOpen();
        return new MemoryClob("");
    }

    @Override
    public final Blob createBlob() throws SQLException {
        checkOpen();
        return new MemoryBlob(new byte[0]);
    }

    @Override
    public final SQLXML createSQLXML() throws SQLException {
        throw Edge.unsupported("SQLXML", "Use setString.");
    }

    @Override
    public final @Nullable String getClientInfo(String name) throws SQLException {
        checkOpen();
        return clientInfo.getProperty(Edge.required(name, "name"));
    }

    @Override
    public final Properties getClientInfo() throws SQLException {
        checkOpen();
        return (Properties) clientInfo.clone();
    }

    @Override
    public final void setClientInfo(String name, @Nullable String value) throws SQLClientInfoException {
        checkClientInfo(name);
        if (value == null) {
            clientInfo.remove(name);
        } else {
            clientInfo.setProperty(name, value);
        }
    }

    @Override
    public final void setClientInfo(Properties properties) throws SQLClientInfoException {
        checkClientInfo(properties);
        clientInfo.clear();
        properties.stringPropertyNames().forEach(name -> clientInfo.setProperty(name, properties.getProperty(name)));
    }

    @Override
    public final int getNetworkTimeout() throws SQLException {
        checkOpen();
        return networkTimeout;
    }

    abstract void applyNetworkTimeout(Duration timeout);

    @Override
    public final void setNetworkTimeout(@Nullable Executor executor, int milliseconds) throws SQLException {
        checkOpen();
        Edge.requireNotNegative(milliseconds, "timeout");
        networkTimeout = milliseconds;
        applyNetworkTimeout(Duration.ofMillis(milliseconds));
    }

    @Override
    public final void abort(Executor executor) throws SQLException {
        Edge.required(executor, "executor");
        close();
    }

    /** JDBC asks for the nearest kind of result set and a warning. */
    private void checkResultKind(int type, int concurrency, int holdability) throws SQLException {
        checkOpen();
        if (type < ResultSet.TYPE_FORWARD_ONLY || type > ResultSet.TYPE_SCROLL_SENSITIVE) {
            throw Edge.invalid(type + " is not a result set type.");
        }
        if (concurrency != ResultSet.CONCUR_READ_ONLY && concurrency != ResultSet.CONCUR_UPDATABLE) {
            throw Edge.invalid(concurrency + " is not a result set concurrency.");
        }
        if (holdability != ResultSet.HOLD_CURSORS_OVER_COMMIT && holdability != ResultSet.CLOSE_CURSORS_AT_COMMIT) {
            throw Edge.invalid(holdability + " is not a holdability.");
        }
        if (type != ResultSet.TYPE_FORWARD_ONLY
                || concurrency != ResultSet.CONCUR_READ_ONLY
                || holdability != getHoldability()) {
            warnings().add("Result sets are forward-only and read-only, and stay open over a commit.");
        }
    }

    private void checkClientInfo(@Nullable Object argument) throws SQLClientInfoException {
        try {
            checkOpen();
            Edge.required(argument, "client information");
        } catch (SQLException refused) {
            throw new SQLClientInfoException(refused.getMessage(), refused.getSQLState(), Map.of(), refused);
        }
    }
}
