package io.deltajdbc.integration.hibernate;

import org.hibernate.dialect.Dialect;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.jdbc.BlobJdbcType;
import org.hibernate.type.descriptor.jdbc.ClobJdbcType;
import org.hibernate.type.descriptor.jdbc.TimestampUtcAsInstantJdbcType;
import org.hibernate.type.descriptor.jdbc.UUIDJdbcType;
import org.hibernate.type.descriptor.jdbc.spi.JdbcTypeRegistry;
import org.hibernate.type.descriptor.sql.internal.DdlTypeImpl;
import org.hibernate.type.descriptor.sql.spi.DdlTypeRegistry;
import org.hibernate.type.spi.TypeConfiguration;

/** The types that Delta lacks, and how their values are bound and stored. */
final class DeltaJdbcTypes {
    private DeltaJdbcTypes() {}

    static void register(TypeConfiguration types, Dialect dialect) {
        JdbcTypeRegistry bindings = types.getJdbcTypeRegistry();
        bindings.addDescriptor(UUIDJdbcType.INSTANCE);
        bindings.addDescriptor(TimestampUtcAsInstantJdbcType.INSTANCE);
        bindings.addDescriptor(SqlTypes.CLOB, ClobJdbcType.MATERIALIZED);
        bindings.addDescriptor(SqlTypes.BLOB, BlobJdbcType.MATERIALIZED);

        DdlTypeRegistry columns = types.getDdlTypeRegistry();
        columns.addDescriptor(new DdlTypeImpl(SqlTypes.UUID, "string", dialect));
        columns.addDescriptor(new DdlTypeImpl(SqlTypes.JSON, "string", dialect));
    }

    /** The type that the driver's metadata reports for a column that holds this one. */
    static int storedAs(int type) {
        return switch (type) {
            case SqlTypes.UUID,
                    SqlTypes.JSON,
                    SqlTypes.CLOB,
                    SqlTypes.NCLOB,
                    SqlTypes.TIME,
                    SqlTypes.TIME_UTC,
                    SqlTypes.CHAR -> SqlTypes.VARCHAR;
            case SqlTypes.BLOB, SqlTypes.VARBINARY, SqlTypes.LONGVARBINARY, SqlTypes.LONG32VARBINARY -> SqlTypes.BINARY;
            case SqlTypes.TIMESTAMP_UTC, SqlTypes.TIMESTAMP_WITH_TIMEZONE -> SqlTypes.TIMESTAMP;
            default -> type;
        };
    }
}
