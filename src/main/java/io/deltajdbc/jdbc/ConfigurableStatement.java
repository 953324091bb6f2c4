package io.deltajdbc.jdbc;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.jdbc.edge.SelfWrapper;
import io.deltajdbc.types.Names;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A statement's options, and the methods that are only another spelling of one with a {@code long} count. */
abstract class ConfigurableStatement extends SelfWrapper implements Statement {
    final Warnings warnings = new Warnings();

    private int maxFieldSize;
    private long maxRows;
    private int timeoutSeconds;
    private int fetchSize;
    private boolean poolable = this instanceof PreparedStatement;
    private boolean closeOnCompletion;

    abstract void checkOpen() throws SQLException;

    @Override
    public final int getMaxFieldSize() throws SQLException {
        checkOpen();
        return maxFieldSize;
    }

    @Override
    public final void setMaxFieldSize(int size) throws SQLException {
        checkOpen();
        Edge.requireNotNegative(size, "field size");
        maxFieldSize = size;
    }

    @Override
    public final int getMaxRows() throws SQLException {
        return narrow(getLargeMaxRows());
    }

    @Override
    public final void setMaxRows(int rows) throws SQLException {
        setLargeMaxRows(rows);
    }

    @Override
    public final long getLargeMaxRows() throws SQLException {
        checkOpen();
        return maxRows;
    }

    @Override
    public final void setLargeMaxRows(long rows) throws SQLException {
        checkOpen();
        Edge.requireNotNegative(rows, "row limit");
        maxRows = rows;
    }

    @Override
    public final int getQueryTimeout() throws SQLException {
        checkOpen();
        return timeoutSeconds;
    }

    @Override
    public final void setQueryTimeout(int seconds) throws SQLException {
        checkOpen();
        Edge.requireNotNegative(seconds, "timeout");
        timeoutSeconds = seconds;
    }

    @Override
    public final int getFetchSize() throws SQLException {
        checkOpen();
        return fetchSize;
    }

    @Override
    public final void setFetchSize(int rows) throws SQLException {
        checkOpen();
        Edge.requireNotNegative(rows, "fetch size");
        fetchSize = rows;
    }

    @Override
    public final int getFetchDirection() throws SQLException {
        checkOpen();
        return ResultSet.FETCH_FORWARD;
    }

    /** The direction is a hint, and results only move forward. */
    @Override
    public final void setFetchDirection(int direction) throws SQLException {
        checkOpen();
        if (direction < ResultSet.FETCH_FORWARD || direction > ResultSet.FETCH_UNKNOWN) {
            throw Edge.invalid(direction + " is not a fetch direction.");
        }
    }

    @Override
    public final boolean isPoolable() throws SQLException {
        checkOpen();
        return poolable;
    }

    @Override
    public final void setPoolable(boolean wanted) throws SQLException {
        checkOpen();
        poolable = wanted;
    }

    @Override
    public final boolean isCloseOnCompletion() throws SQLException {
        checkOpen();
        return closeOnCompletion;
    }

    @Override
    public final void closeOnCompletion() throws SQLException {
        checkOpen();
        closeOnCompletion = true;
    }

    /** Escapes are part of the grammar, and mean nothing else in it. */
    @Override
    public final void setEscapeProcessing(boolean enabled) throws SQLException {
        checkOpen();
    }

    /** JDBC asks that this do nothing where there are no positioned updates. */
    @Override
    public final void setCursorName(@Nullable String name) throws SQLException {
        checkOpen();
    }

    @Override
    public final @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return warnings.toSqlWarning();
    }

    @Override
    public final void clearWarnings() throws SQLException {
        checkOpen();
        warnings.clear();
    }

    @Override
    public final int getResultSetType() throws SQLException {
        checkOpen();
        return ResultSet.TYPE_FORWARD_ONLY;
    }

    @Override
    public final int getResultSetConcurrency() throws SQLException {
        checkOpen();
        return ResultSet.CONCUR_READ_ONLY;
    }

    @Override
    public final int getResultSetHoldability() throws SQLException {
        checkOpen();
        return ResultSet.HOLD_CURSORS_OVER_COMMIT;
    }

    @Override
    public final int getUpdateCount() throws SQLException {
        return narrow(getLargeUpdateCount());
    }

    @Override
    public final int executeUpdate(String sql) throws SQLException {
        return narrow(executeLargeUpdate(sql));
    }

    @Override
    public final int executeUpdate(String sql, int keys) throws SQLException {
        return narrow(executeLargeUpdate(sql, keys));
    }

    @Override
    public final int executeUpdate(String sql, int @Nullable [] keyPositions) throws SQLException {
        return narrow(executeLargeUpdate(sql, keyPositions));
    }

    @Override
    public final int executeUpdate(String sql, String @Nullable [] keyNames) throws SQLException {
        return narrow(executeLargeUpdate(sql, keyNames));
    }

    @Override
    public final int[] executeBatch() throws SQLException {
        return Arrays.stream(executeLargeBatch())
                .mapToInt(ConfigurableStatement::narrow)
                .toArray();
    }

    @Override
    public final boolean getMoreResults() throws SQLException {
        return getMoreResults(CLOSE_CURRENT_RESULT);
    }

    /** JDBC's own version doubles quotes and leaves backslashes, which would let text end a Spark literal. */
    @Override
    public final String enquoteLiteral(String text) throws SQLException {
        return Names.stringLiteral(Edge.required(text, "text"));
    }

    @Override
    public final String enquoteNCharLiteral(String text) throws SQLException {
        return enquoteLiteral(text);
    }

    @Override
    public final String enquoteIdentifier(String name, boolean alwaysQuote) throws SQLException {
        if (Edge.required(name, "name").isEmpty()) {
            throw Edge.invalid("A name must not be empty.");
        }
        if (isQuoted(name)) {
            return name;
        }
        return alwaysQuote ? Names.quote(name) : Names.quoteIfNeeded(name);
    }

    @Override
    public final boolean isSimpleIdentifier(String name) throws SQLException {
        return Names.quoteIfNeeded(Edge.required(name, "name")).equals(name);
    }

    /** The work is done by the time a count is too large for an int, so that must not be an error. */
    static int narrow(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    private static boolean isQuoted(String name) {
        return name.length() > 2
                && name.equals(Names.quote(name.substring(1, name.length() - 1).replace("``", "`")));
    }
}
