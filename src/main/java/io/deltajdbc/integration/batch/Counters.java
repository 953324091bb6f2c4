package io.deltajdbc.integration.batch;

import io.deltajdbc.jdbc.DeltaConnection;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.batch.infrastructure.item.database.support.DataFieldMaxValueIncrementerFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.incrementer.AbstractDataFieldMaxValueIncrementer;
import org.springframework.jdbc.support.incrementer.DataFieldMaxValueIncrementer;

/**
 * Ids from tables of one row, in place of sequences. Identity columns would not do: Spring Batch takes the highest id
 * for the latest execution, and identity values need not rise from one process to the next.
 */
record Counters(DataSource dataSource) implements DataFieldMaxValueIncrementerFactory {
    static final String DATABASE_TYPE = "DELTA";

    @Override
    public DataFieldMaxValueIncrementer getIncrementer(String databaseType, String table) {
        return new AbstractDataFieldMaxValueIncrementer(dataSource, table) {
            @Override
            protected long getNextKey() {
                return next(table);
            }
        };
    }

    @Override
    public boolean isSupportedIncrementerType(String databaseType) {
        return DATABASE_TYPE.equals(databaseType);
    }

    @Override
    public String[] getSupportedIncrementerTypes() {
        return new String[] {DATABASE_TYPE};
    }

    /**
     * Outside the caller's transaction, or jobs that start together would conflict over the counter; and outside its
     * pool, whose connections may all belong to callers that wait here.
     */
    private long next(String table) {
        Connection pooled = DataSourceUtils.getConnection(dataSource);
        try (Connection own = pooled.unwrap(DeltaConnection.class).openAnother();
                Statement statement = own.createStatement()) {
            own.setSchema(pooled.getSchema());
            ResultSet row = statement.executeQuery("UPDATE " + table + " SET id = id + 1 RETURNING id");
            if (!row.next()) {
                throw new DataAccessResourceFailureException(
                        table + " is empty. Insert one row with the highest id so far.");
            }
            return row.getLong(1);
        } catch (SQLException e) {
            throw new DataAccessResourceFailureException("Could not get the next id from " + table + ".", e);
        } finally {
            DataSourceUtils.releaseConnection(pooled, dataSource);
        }
    }
}
