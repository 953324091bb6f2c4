package io.deltajdbc;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.setting.ConnectionProperty;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A data source that opens a new connection each time, for containers and pools that prefer one to a driver. */
public final class DeltaDataSource implements DataSource {
    private final Properties properties = new Properties();
    private volatile @Nullable String url;
    private volatile @Nullable PrintWriter logWriter;
    private volatile int loginTimeout;

    public @Nullable String getUrl() {
        return url;
    }

    /** Sets a URL of the form {@code jdbc:delta:<path or URI>[?key=value&...]}. */
    public void setUrl(String url) {
        this.url = url;
    }

    public @Nullable String getUser() {
        return properties.getProperty(ConnectionProperty.USER.key());
    }

    /** Sets the name that a table's history shows. */
    public void setUser(@Nullable String user) {
        setProperty(ConnectionProperty.USER.key(), user);
    }

    /** Sets a connection property, or removes it if the value is null. One in the URL takes precedence. */
    public void setProperty(String key, @Nullable String value) {
        if (value == null) {
            properties.remove(key);
        } else {
            properties.setProperty(key, value);
        }
    }

    @Override
    public Connection getConnection() throws SQLException {
        return getConnection(null, null);
    }

    /** The password is not used: access is a matter of the files' permissions. */
    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        String target = url;
        if (target == null) {
            throw ErrorCode.CANNOT_CONNECT
                    .exception("The data source has no URL. Call setUrl first.")
                    .toSqlException();
        }
        Properties all = (Properties) properties.clone();
        if (user != null) {
            all.setProperty(ConnectionProperty.USER.key(), user);
        }
        return DeltaConnection.open(target, all);
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return logWriter;
    }

    /** Nothing is written there: the driver logs through {@link System.Logger}. */
    @Override
    public void setLogWriter(@Nullable PrintWriter writer) {
        logWriter = writer;
    }

    @Override
    public int getLoginTimeout() {
        return loginTimeout;
    }

    /** Has no effect, since there is no server to wait for. */
    @Override
    public void setLoginTimeout(int seconds) {
        loginTimeout = seconds;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        return new DeltaDriver().getParentLogger();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw Edge.invalid("DeltaDataSource wraps no " + type + ".");
        }
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(@Nullable Class<?> type) {
        return type != null && type.isInstance(this);
    }
}
