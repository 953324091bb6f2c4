package io.deltajdbc.jdbc;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.jdbc.metadata.DeltaDatabaseMetaData;
import io.deltajdbc.jdbc.parameter.NestedValues;
import io.deltajdbc.session.Prepared;
import io.deltajdbc.session.Session;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.transaction.Isolation;
import io.deltajdbc.transaction.OpenTransaction;
import io.deltajdbc.write.KeyRequest;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A session behind JDBC's interface. */
public final class DeltaConnection extends AbstractConnection {
    private final Session session;
    private final String url;
    private final Properties properties;

    /** Weak, so that statements which callers never close do not pile up on a pooled connection. */
    private final Set<DeltaStatement> statements = Collections.newSetFromMap(new WeakHashMap<>());

    private final AtomicInteger savepointIds = new AtomicInteger();
    private volatile int isolation = DeltaDatabaseMetaData.DEFAULT_ISOLATION;

    public DeltaConnection(Session session) {
        this(session, session.url().toString(), new Properties());
    }

    private DeltaConnection(Session session, String url, Properties properties) {
        this.session = session;
        this.url = url;
        this.properties = (Properties) properties.clone();
    }

    public static Connection open(String url, Properties properties) throws SQLException {
        return Edge.call(() -> new DeltaConnection(Session.open(url, properties), url, properties));
    }

    /** A new connection with the URL and properties that opened this one, for work outside its transaction. */
    public Connection openAnother() throws SQLException {
        return open(url, properties);
    }

    /** How long a silent holder keeps the lock of a migration tool. */
    public Duration migrationLease() {
        return Duration.ofSeconds(
                session.settings().number(ConnectionProperty.MIGRATION_LEASE).orElseThrow());
    }

    @Override
    public Statement createStatement() throws SQLException {
        checkOpen();
        return track(new DeltaStatement(this));
    }

    @Override
    PreparedStatement prepare(String sql, KeyRequest keys) throws SQLException {
        return track(new DeltaPreparedStatement(this, parse(sql), keys));
    }

    @Override
    public DatabaseMetaData getMetaData() throws SQLException {
        return call(() -> new DeltaDatabaseMetaData(this, session));
    }

    @Override
    public boolean getAutoCommit() throws SQLException {
        return call(session::autoCommit);
    }

    @Override
    public void setAutoCommit(boolean autoCommit) throws SQLException {
        run(() -> session.setAutoCommit(autoCommit));
    }

    @Override
    public void commit() throws SQLException {
        requireTransaction("commit");
        run(session::commit);
    }

    @Override
    public void rollback() throws SQLException {
        requireTransaction("roll back");
        run(session::rollback);
    }

    @Override
    public Savepoint setSavepoint() throws SQLException {
        return savepoint(null);
    }

    @Override
    public Savepoint setSavepoint(String name) throws SQLException {
        return savepoint(Edge.required(name, "savepoint's name"));
    }

    @Override
    public void rollback(Savepoint savepoint) throws SQLException {
        run(() -> session.rollbackTo(markOf(savepoint)));
    }

    @Override
    public void releaseSavepoint(Savepoint savepoint) throws SQLException {
        run(() -> session.release(markOf(savepoint)));
    }

    @Override
    public int getTransactionIsolation() throws SQLException {
        checkOpen();
        return isolation;
    }

    /** The levels below SERIALIZABLE all get a stable snapshot, which is more than they ask for. */
    @Override
    public void setTransactionIsolation(int level) throws SQLException {
        if (!getMetaData().supportsTransactionIsolationLevel(level)) {
            throw Edge.invalid(level + " is not an isolation level that a transaction can have.");
        }
        run(() -> session.setIsolation(
                level == TRANSACTION_SERIALIZABLE ? Isolation.SERIALIZABLE : Isolation.TABLE_DEFAULT));
        isolation = level;
    }

    @Override
    public boolean isReadOnly() throws SQLException {
        return call(session::isReadOnly);
    }

    @Override
    public void setReadOnly(boolean readOnly) throws SQLException {
        run(() -> session.setReadOnly(readOnly));
    }

    @Override
    void applyNetworkTimeout(Duration timeout) {
        session.setNetworkTimeout(timeout);
    }

    @Override
    public String getSchema() throws SQLException {
        return call(session::schema);
    }

    @Override
    public void setSchema(String schema) throws SQLException {
        run(() -> session.setSchema(Edge.required(schema, "schema")));
    }

    @Override
    public Array createArrayOf(String elementType, @Nullable Object[] elements) throws SQLException {
        return call(() -> NestedValues.array(
                Edge.required(elementType, "type name"),
                Edge.required(elements, "array"),
                session.settings().zone()));
    }

    @Override
    public Struct createStruct(String type, @Nullable Object[] attributes) throws SQLException {
        return call(() -> NestedValues.struct(
                Edge.required(type, "type name"),
                Edge.required(attributes, "array"),
                session.settings().zone()));
    }

    @Override
    public boolean isValid(int timeoutSeconds) throws SQLException {
        Edge.requireNotNegative(timeoutSeconds, "timeout");
        return !isClosed() && Edge.call(session::isValid);
    }

    @Override
    public boolean isClosed() {
        return session.isClosed();
    }

    /** The session goes first, which stops running work and rolls back. */
    @Override
    public void close() throws SQLException {
        try {
            Edge.run(session::close);
        } finally {
            for (DeltaStatement statement : openStatements()) {
                statement.close();
            }
        }
    }

    @Override
    public String toString() {
        return session.url().toString();
    }

    @Override
    Warnings warnings() {
        return session.warnings();
    }

    @Override
    void checkOpen() throws SQLException {
        if (isClosed()) {
            throw ErrorCode.CONNECTION_CLOSED
                    .exception("The connection is closed.")
                    .toSqlException();
        }
    }

    Session session() {
        return session;
    }

    Prepared parse(String sql) throws SQLException {
        return call(() -> session.prepare(Edge.required(sql, "SQL text")));
    }

    synchronized void forget(DeltaStatement statement) {
        statements.remove(statement);
    }

    private synchronized <T extends DeltaStatement> T track(T statement) {
        statements.add(statement);
        return statement;
    }

    private synchronized List<DeltaStatement> openStatements() {
        return new ArrayList<>(statements);
    }

    private Savepoint savepoint(@Nullable String name) throws SQLException {
        requireTransaction("set a savepoint in");
        return call(() -> new DeltaSavepoint(session.savepoint(name), savepointIds.incrementAndGet(), name));
    }

    private static OpenTransaction.Savepoint markOf(Savepoint savepoint) {
        if (savepoint instanceof DeltaSavepoint ours) {
            return ours.mark();
        }
        throw ErrorCode.INVALID_SAVEPOINT.exception("The savepoint was not set on this connection.");
    }

    private void requireTransaction(String action) throws SQLException {
        if (getAutoCommit()) {
            throw ErrorCode.INVALID_TRANSACTION_STATE
                    .exception("There is no transaction to %s. Call setAutoCommit(false) first.", action)
                    .toSqlException();
        }
    }

    private <T> T call(Edge.Work<T> work) throws SQLException {
        checkOpen();
        return Edge.call(work);
    }

    private void run(Edge.Action action) throws SQLException {
        checkOpen();
        Edge.run(action);
    }
}
