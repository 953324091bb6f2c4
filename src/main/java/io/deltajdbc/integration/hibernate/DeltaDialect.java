package io.deltajdbc.integration.hibernate;

import jakarta.persistence.TemporalType;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import org.hibernate.ScrollMode;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.TypeContributions;
import org.hibernate.cfg.BatchSettings;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.DmlTargetColumnQualifierSupport;
import org.hibernate.dialect.NationalizationSupport;
import org.hibernate.dialect.NullOrdering;
import org.hibernate.dialect.TimeZoneSupport;
import org.hibernate.dialect.identity.IdentityColumnSupport;
import org.hibernate.dialect.pagination.LimitHandler;
import org.hibernate.dialect.pagination.OffsetFetchLimitHandler;
import org.hibernate.dialect.unique.CreateTableUniqueDelegate;
import org.hibernate.dialect.unique.UniqueDelegate;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.env.spi.IdentifierCaseStrategy;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelper;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelperBuilder;
import org.hibernate.engine.jdbc.env.spi.NameQualifierSupport;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.exception.spi.SQLExceptionConversionDelegate;
import org.hibernate.exception.spi.ViolatedConstraintNameExtractor;
import org.hibernate.mapping.CheckConstraint;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.spi.RuntimeModelCreationContext;
import org.hibernate.query.IllegalQueryOperationException;
import org.hibernate.query.common.FetchClauseType;
import org.hibernate.query.common.TemporalUnit;
import org.hibernate.query.sqm.IntervalType;
import org.hibernate.query.sqm.mutation.internal.inline.InlineMutationStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableInsertStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableMutationStrategy;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.SqlAstTranslatorFactory;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslatorFactory;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.exec.spi.JdbcOperation;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.DateTimeUtils;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.spi.JdbcTypeRegistry;
import org.jspecify.annotations.Nullable;

/** Hibernate's dialect for this driver. {@link DeltaDialectResolver} chooses it, so an application need not name it. */
public class DeltaDialect extends Dialect {
    private static final int BATCH_SIZE = 1000;

    private final UniqueDelegate uniqueDelegate = new CreateTableUniqueDelegate(this);

    public DeltaDialect() {
        super(DatabaseVersion.make(0));
    }

    public DeltaDialect(DialectResolutionInfo info) {
        super(info);
    }

    // Types

    @Override
    protected String columnType(int sqlTypeCode) {
        return switch (sqlTypeCode) {
            case SqlTypes.TIMESTAMP -> "timestamp_ntz";
            case SqlTypes.TIMESTAMP_UTC, SqlTypes.TIMESTAMP_WITH_TIMEZONE -> "timestamp";
            case SqlTypes.TIME, SqlTypes.TIME_UTC, SqlTypes.TIME_WITH_TIMEZONE, SqlTypes.CLOB, SqlTypes.NCLOB ->
                "string";
            case SqlTypes.NCHAR -> columnType(SqlTypes.CHAR);
            case SqlTypes.NVARCHAR -> columnType(SqlTypes.VARCHAR);
            case SqlTypes.BINARY, SqlTypes.VARBINARY, SqlTypes.BLOB -> "binary";
            default -> super.columnType(sqlTypeCode);
        };
    }

    @Override
    protected String castType(int sqlTypeCode) {
        return SqlTypes.isCharacterType(sqlTypeCode) ? "string" : super.castType(sqlTypeCode);
    }

    @Override
    public void contributeTypes(TypeContributions contributions, ServiceRegistry services) {
        super.contributeTypes(contributions, services);
        DeltaJdbcTypes.register(contributions.getTypeConfiguration(), this);
    }

    /** Lets validation accept a column that holds a type in another one, whoever created the table. */
    @Override
    public boolean equivalentTypes(int mapped, int found) {
        return super.equivalentTypes(mapped, found) || super.equivalentTypes(DeltaJdbcTypes.storedAs(mapped), found);
    }

    @Override
    public boolean supportsStandardArrays() {
        return true;
    }

    @Override
    public String getArrayTypeName(String javaElementType, String elementType, @Nullable Integer maxLength) {
        return "array<" + elementType + ">";
    }

    /** Hibernate finds an array's element in the standard spelling of the type, {@code integer array}. */
    @Override
    public JdbcType resolveSqlTypeDescriptor(String name, int code, int precision, int scale, JdbcTypeRegistry types) {
        String standard = name.toLowerCase(Locale.ROOT)
                .replaceFirst("^array<(\\w+).*", "$1 array")
                .replaceFirst("^int ", "integer ")
                .replaceFirst("^string ", "varchar ");
        return super.resolveSqlTypeDescriptor(standard, code, precision, scale, types);
    }

    @Override
    public boolean useArrayForMultiValuedParameters() {
        return false;
    }

    @Override
    public NationalizationSupport getNationalizationSupport() {
        return NationalizationSupport.IMPLICIT;
    }

    @Override
    public TimeZoneSupport getTimeZoneSupport() {
        return TimeZoneSupport.NORMALIZE;
    }

    /** The driver drops the digits below a microsecond. */
    @Override
    public boolean doesRoundTemporalOnOverflow() {
        return false;
    }

    @Override
    public boolean getDefaultNonContextualLobCreation() {
        return true;
    }

    @Override
    public boolean useConnectionToCreateLob() {
        return false;
    }

    // Names and literals

    @Override
    public char openQuote() {
        return '`';
    }

    @Override
    public char closeQuote() {
        return '`';
    }

    /** Delta stores a table's name in lower case, which is how validation and update must look for it. */
    @Override
    public IdentifierHelper buildIdentifierHelper(IdentifierHelperBuilder builder, @Nullable DatabaseMetaData metadata)
            throws SQLException {
        builder.setUnquotedCaseStrategy(IdentifierCaseStrategy.LOWER);
        builder.setQuotedCaseStrategy(IdentifierCaseStrategy.LOWER);
        return super.buildIdentifierHelper(builder, null);
    }

    @Override
    public NameQualifierSupport getNameQualifierSupport() {
        return NameQualifierSupport.SCHEMA;
    }

    @Override
    public void appendLiteral(SqlAppender sql, String literal) {
        sql.appendSql(quoteText(literal));
    }

    /** A backslash would start an escape, and a dollar sign before a brace a variable. */
    private static String quoteText(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("${", "$\\{") + "'";
    }

    @Override
    public void appendUUIDLiteral(SqlAppender sql, UUID literal) {
        appendLiteral(sql, literal.toString());
    }

    @Override
    public void appendBooleanValueString(SqlAppender sql, boolean value) {
        sql.appendSql(value);
    }

    @Override
    @SuppressWarnings("deprecation") // Hibernate's own signature has TemporalType.
    public void appendDateTimeLiteral(SqlAppender sql, TemporalAccessor value, TemporalType type, TimeZone zone) {
        boolean instant = value.isSupported(ChronoField.INSTANT_SECONDS);
        switch (type) {
            case DATE -> super.appendDateTimeLiteral(sql, value, type, zone);
            case TIME -> appendLiteral(sql, DateTimeFormatter.ISO_LOCAL_TIME.format(value));
            case TIMESTAMP ->
                sql.appendSql(
                        instant
                                ? "timestamp '" + Instant.from(value) + "'"
                                : "timestamp_ntz '" + DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(value) + "'");
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Hibernate's own signature has TemporalType.
    public void appendDateTimeLiteral(SqlAppender sql, Date value, TemporalType type, TimeZone zone) {
        if (type == TemporalType.TIME) {
            sql.appendSql('\'');
            DateTimeUtils.appendAsLocalTime(sql, value);
            sql.appendSql('\'');
        } else {
            super.appendDateTimeLiteral(sql, value, type, zone);
        }
    }

    // Functions

    @Override
    public void initializeFunctionRegistry(FunctionContributions contributions) {
        super.initializeFunctionRegistry(contributions);
        DeltaFunctions.register(contributions);
    }

    @Override
    public String currentTime() {
        return "date_format(current_timestamp,'HH:mm:ss')";
    }

    @Override
    public String currentLocalTimestamp() {
        return "localtimestamp()";
    }

    @Override
    public boolean supportsCurrentTimestampSelection() {
        return true;
    }

    @Override
    public boolean isCurrentTimestampSelectStringCallable() {
        return false;
    }

    @Override
    public String getCurrentTimestampSelectString() {
        return "select current_timestamp";
    }

    @Override
    public String extractPattern(TemporalUnit unit) {
        return DeltaFunctions.extract(unit);
    }

    @Override
    public long getFractionalSecondPrecisionInNanos() {
        return 1_000;
    }

    @Override
    @SuppressWarnings({"deprecation", "removal"}) // Hibernate's own signature has these types.
    public String timestampaddPattern(TemporalUnit unit, TemporalType type, IntervalType intervalType) {
        String sum = DeltaFunctions.add(unit);
        return type == TemporalType.DATE && unit.isDateUnit() ? "cast(" + sum + " as date)" : sum;
    }

    @Override
    @SuppressWarnings("deprecation") // Hibernate's own signature has TemporalType.
    public String timestampdiffPattern(TemporalUnit unit, TemporalType from, TemporalType to) {
        return DeltaFunctions.difference(unit);
    }

    /** HQL's patterns are Java's, as Spark's are. The caller writes the quotes around it. */
    @Override
    public void appendDatetimeFormat(SqlAppender sql, String format) {
        sql.appendSql(format.replace("'", "\\'"));
    }

    // Queries and changes

    @Override
    public SqlAstTranslatorFactory getSqlAstTranslatorFactory() {
        return new StandardSqlAstTranslatorFactory() {
            @Override
            protected <T extends JdbcOperation> SqlAstTranslator<T> buildTranslator(
                    SessionFactoryImplementor sessionFactory, Statement statement) {
                return new DeltaSqlAstTranslator<>(sessionFactory, statement);
            }
        };
    }

    @Override
    public LimitHandler getLimitHandler() {
        return OffsetFetchLimitHandler.INSTANCE;
    }

    @Override
    public boolean supportsFetchClause(FetchClauseType type) {
        return true;
    }

    @Override
    public ScrollMode defaultScrollMode() {
        return ScrollMode.FORWARD_ONLY;
    }

    @Override
    public NullOrdering getNullOrdering() {
        return NullOrdering.SMALLEST;
    }

    @Override
    public boolean supportsWindowFunctions() {
        return true;
    }

    @Override
    public boolean supportsFilterClause() {
        return true;
    }

    @Override
    public boolean supportsLateral() {
        return true;
    }

    @Override
    public boolean supportsRecursiveCTE() {
        return true;
    }

    @Override
    public boolean supportsDistinctFromPredicate() {
        return true;
    }

    @Override
    public boolean supportsIsTrue() {
        return true;
    }

    @Override
    public boolean supportsCaseInsensitiveLike() {
        return true;
    }

    @Override
    public String getCaseInsensitiveLike() {
        return "ilike";
    }

    /** Spark compares rows as structs, in which NULL equals NULL, so Hibernate must compare part by part. */
    @Override
    public boolean supportsRowValueConstructorSyntax() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntaxInInList() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntaxInQuantifiedPredicates() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntaxInInSubQuery() {
        return true;
    }

    @Override
    public boolean requiresParensForTupleDistinctCounts() {
        return false;
    }

    @Override
    public DmlTargetColumnQualifierSupport getDmlTargetColumnQualifierSupport() {
        return DmlTargetColumnQualifierSupport.TABLE_ALIAS;
    }

    /** A batch is one write, where its statements one by one would each write a file. */
    @Override
    public int getDefaultStatementBatchSize() {
        return BATCH_SIZE;
    }

    /** Without these, the rows of parents and children alternate, and each change of table ends a batch. */
    @Override
    protected void initDefaultProperties() {
        super.initDefaultProperties();
        getDefaultProperties().setProperty(BatchSettings.ORDER_INSERTS, "true");
        getDefaultProperties().setProperty(BatchSettings.ORDER_UPDATES, "true");
    }

    @Override
    public IdentityColumnSupport getIdentityColumnSupport() {
        return new DeltaIdentityColumnSupport();
    }

    /** Hibernate's default would create a work table beside each entity's. */
    @Override
    public SqmMultiTableMutationStrategy getFallbackSqmMutationStrategy(
            EntityMappingType entity, RuntimeModelCreationContext context) {
        return new InlineMutationStrategy(this);
    }

    @Override
    public SqmMultiTableInsertStrategy getFallbackSqmInsertStrategy(
            EntityMappingType entity, RuntimeModelCreationContext context) {
        return (statement, parameters, execution) -> {
            throw new IllegalQueryOperationException("An HQL INSERT into " + entity.getEntityName()
                    + " needs a temporary table, which Delta Lake lacks. Persist the entities instead.");
        };
    }

    @Override
    public SQLExceptionConversionDelegate buildSQLExceptionConversionDelegate() {
        return DeltaExceptions::convert;
    }

    @Override
    public ViolatedConstraintNameExtractor getViolatedConstraintNameExtractor() {
        return DeltaExceptions::constraintName;
    }

    // Schema

    @Override
    public UniqueDelegate getUniqueDelegate() {
        return uniqueDelegate;
    }

    @Override
    public boolean supportsIfExistsBeforeTableName() {
        return true;
    }

    @Override
    public boolean supportsIfExistsBeforeConstraintName() {
        return true;
    }

    /** A table's foreign keys go with it, and do not hold up the dropping of others. */
    @Override
    public boolean dropConstraints() {
        return false;
    }

    /** Delta's named CHECK fails on NULL, where the standard's passes. */
    @Override
    public String getCheckConstraintString(CheckConstraint check) {
        return super.getCheckConstraintString(
                new CheckConstraint(check.getName(), "(" + check.getConstraint() + ") is not false"));
    }

    @Override
    public String getCascadeConstraintsString() {
        return " cascade";
    }

    @Override
    public String[] getCreateSchemaCommand(String schema) {
        return new String[] {"create schema if not exists " + schema};
    }

    @Override
    public String[] getDropSchemaCommand(String schema) {
        return new String[] {"drop schema if exists " + schema};
    }

    @Override
    public boolean supportsAlterColumnType() {
        return true;
    }

    @Override
    public String getAlterColumnTypeString(String column, String type, String definition) {
        return "alter column " + column + " type " + type;
    }

    @Override
    public String getTableComment(String comment) {
        return " comment " + quoteText(comment);
    }

    @Override
    public String getColumnComment(String comment) {
        return " comment " + quoteText(comment);
    }

    @Override
    public String generatedAs(String expression) {
        return " generated always as (" + expression + ")";
    }
}
