package io.deltajdbc.integration.spring;

import java.sql.Connection;
import java.util.Optional;
import org.springframework.data.jdbc.core.dialect.DialectResolver.JdbcDialectProvider;
import org.springframework.data.relational.core.dialect.Dialect;
import org.springframework.jdbc.core.JdbcOperations;

/** Gives Spring Data JDBC the dialect for this driver's connections, and leaves other databases to its own provider. */
public final class DeltaDialectProvider implements JdbcDialectProvider {
    @Override
    public Optional<Dialect> getDialect(JdbcOperations operations) {
        String product = operations.execute(
                (Connection connection) -> connection.getMetaData().getDatabaseProductName());
        return "Delta Lake".equals(product) ? Optional.of(new DeltaJdbcDialect()) : Optional.empty();
    }
}
