package io.deltajdbc.integration.liquibase;

import io.deltajdbc.types.Names;
import java.util.Objects;
import liquibase.database.Database;
import liquibase.datatype.DataTypeInfo;
import liquibase.datatype.DatabaseDataType;
import liquibase.datatype.core.CurrencyType;
import liquibase.datatype.core.NumberType;
import liquibase.datatype.core.TimestampType;
import liquibase.servicelocator.PrioritizedService;

/** The types whose spelling for an unknown database would be refused, or would change values. */
public final class DataTypes {
    private DataTypes() {}

    /** A DECIMAL without a scale would round the cents away. */
    @DataTypeInfo(
            name = "currency",
            aliases = {"money", "smallmoney"},
            minParameters = 0,
            maxParameters = 0,
            priority = PrioritizedService.PRIORITY_DATABASE)
    public static final class Currency extends CurrencyType {
        @Override
        public boolean supports(Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        public DatabaseDataType toDatabaseDataType(Database database) {
            return new DatabaseDataType("DECIMAL", 19, 4);
        }
    }

    /** Spark has no NUMBER. */
    @DataTypeInfo(
            name = "number",
            aliases = {"numeric", "java.sql.Types.NUMERIC"},
            minParameters = 0,
            maxParameters = 2,
            priority = PrioritizedService.PRIORITY_DATABASE)
    public static final class Numeric extends NumberType {
        @Override
        public boolean supports(Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        public DatabaseDataType toDatabaseDataType(Database database) {
            return new DatabaseDataType("DECIMAL", getParameters());
        }
    }

    /** Liquibase would drop the words WITHOUT TIME ZONE. */
    @DataTypeInfo(
            name = "timestamp",
            minParameters = 0,
            maxParameters = 1,
            priority = PrioritizedService.PRIORITY_DATABASE)
    public static final class Timestamp extends TimestampType {
        @Override
        public boolean supports(Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        public DatabaseDataType toDatabaseDataType(Database database) {
            boolean local = Names.fold(Objects.toString(getRawDefinition(), "")).contains("without");
            return new DatabaseDataType(local ? "TIMESTAMP_NTZ" : "TIMESTAMP");
        }
    }
}
