package io.deltajdbc.integration.hibernate;

import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolver;
import org.jspecify.annotations.Nullable;

/** Chooses {@link DeltaDialect} for this driver's connections, and leaves other databases to Hibernate. */
public final class DeltaDialectResolver implements DialectResolver {
    @Override
    public @Nullable Dialect resolveDialect(DialectResolutionInfo info) {
        return "Delta Lake".equals(info.getDatabaseName()) ? new DeltaDialect(info) : null;
    }
}
