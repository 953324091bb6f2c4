package io.deltajdbc.integration.liquibase;

import io.deltajdbc.integration.migration.MigrationLock;
import io.deltajdbc.integration.migration.Transactional;
import io.deltajdbc.setting.ConnectionUrl;
import io.deltajdbc.types.Names;
import java.sql.SQLException;
import java.util.List;
import liquibase.CatalogAndSchema;
import liquibase.change.AbstractSQLChange;
import liquibase.change.Change;
import liquibase.change.core.AbstractModifyDataChange;
import liquibase.change.core.InsertDataChange;
import liquibase.change.core.LoadDataChange;
import liquibase.changelog.ChangeSet;
import liquibase.changelog.DatabaseChangeLog;
import liquibase.database.AbstractJdbcDatabase;
import liquibase.database.DatabaseConnection;
import liquibase.exception.DatabaseException;
import liquibase.exception.LiquibaseException;
import liquibase.sql.visitor.SqlVisitor;
import liquibase.statement.SqlStatement;
import liquibase.statement.core.RawParameterizedSqlStatement;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Relation;
import liquibase.structure.core.Sequence;
import liquibase.structure.core.Table;
import org.jspecify.annotations.Nullable;

/** Liquibase's entry point, found through its service file. */
public final class DeltaDatabase extends AbstractJdbcDatabase {
    private static final String PRODUCT = "Delta Lake";

    /** Kept here because Liquibase discards the lock services of all threads whenever one finishes a command. */
    private @Nullable MigrationLock lock;

    private boolean inChangeSetTransaction;

    public DeltaDatabase() {
        setCurrentDateTimeFunction("CURRENT_TIMESTAMP");
        unmodifiableDataTypes.addAll(List.of(
                "boolean",
                "tinyint",
                "smallint",
                "int",
                "bigint",
                "float",
                "double",
                "string",
                "binary",
                "date",
                "timestamp",
                "timestamp_ntz",
                "variant"));
    }

    @Override
    public int getPriority() {
        return PRIORITY_DEFAULT;
    }

    @Override
    public String getShortName() {
        return "delta";
    }

    @Override
    protected String getDefaultDatabaseProductName() {
        return PRODUCT;
    }

    @Override
    public boolean isCorrectDatabaseImplementation(DatabaseConnection connection) throws DatabaseException {
        return PRODUCT.equals(connection.getDatabaseProductName());
    }

    @Override
    public @Nullable String getDefaultDriver(String url) {
        return ConnectionUrl.accepts(url) ? "io.deltajdbc.DeltaDriver" : null;
    }

    @Override
    public @Nullable Integer getDefaultPort() {
        return null;
    }

    @Override
    public boolean requiresUsername() {
        return false;
    }

    @Override
    public boolean requiresPassword() {
        return false;
    }

    @Override
    public boolean supportsInitiallyDeferrableColumns() {
        return false;
    }

    @Override
    public boolean supportsTablespaces() {
        return false;
    }

    @Override
    public boolean supports(Class<? extends DatabaseObject> type) {
        return !Sequence.class.isAssignableFrom(type) && super.supports(type);
    }

    @Override
    public boolean supportsDropTableCascadeConstraints() {
        return true;
    }

    @Override
    public boolean supportsCreateIfNotExists(Class<? extends DatabaseObject> type) {
        return type.isAssignableFrom(Table.class);
    }

    @Override
    protected SqlStatement getConnectionSchemaNameCallStatement() {
        return new RawParameterizedSqlStatement("SELECT current_schema()");
    }

    @Override
    public CatalogAndSchema.CatalogAndSchemaCase getSchemaAndCatalogCase() {
        return CatalogAndSchema.CatalogAndSchemaCase.LOWER_CASE;
    }

    /** Tables and views are stored in lower case, and columns as written. */
    @Override
    public @Nullable String correctObjectName(@Nullable String name, Class<? extends DatabaseObject> type) {
        boolean folded = Relation.class.isAssignableFrom(type) || isCatalogOrSchemaType(type);
        return name != null && folded ? Names.fold(name) : name;
    }

    /** Quotes never change which object a name means, so all names get them and no keyword needs listing. */
    @Override
    protected boolean mustQuoteObjectName(String name, Class<? extends DatabaseObject> type) {
        return true;
    }

    @Override
    protected String getQuotingStartCharacter() {
        return "`";
    }

    @Override
    protected String getQuotingEndCharacter() {
        return "`";
    }

    @Override
    protected String getQuotingEndReplacement() {
        return "``";
    }

    /** Backslashes escape in Spark's strings, and the driver would replace a variable such as {@code ${env:HOME}}. */
    @Override
    public @Nullable String escapeStringForDatabase(@Nullable String text) {
        return text == null
                ? null
                : text.replace("\\", "\\\\").replace("'", "\\'").replace("${", "$\\{");
    }

    /** Keeps Liquibase in auto-commit. {@link #executeStatements} starts the transactions that are safe. */
    @Override
    public boolean supportsDDLInTransaction() {
        return false;
    }

    @Override
    public void executeStatements(Change change, DatabaseChangeLog changeLog, List<SqlVisitor> visitors)
            throws LiquibaseException {
        if (!inChangeSetTransaction && isTransactional(change.getChangeSet())) {
            setAutoCommit(false);
            inChangeSetTransaction = true;
        }
        super.executeStatements(change, changeLog, visitors);
    }

    @Override
    public void commit() throws DatabaseException {
        try {
            super.commit();
        } finally {
            returnToAutoCommit();
        }
    }

    @Override
    public void rollback() throws DatabaseException {
        super.rollback();
        returnToAutoCommit();
    }

    @Override
    public void close() throws DatabaseException {
        if (lock != null) {
            lock.abandon();
        }
        super.close();
    }

    MigrationLock lock() throws SQLException {
        if (lock == null) {
            lock = new MigrationLock(getConnection().getUnderlyingConnection(), lockStatements());
        }
        return lock;
    }

    String lockTable() {
        return escapeTableName(
                getLiquibaseCatalogName(), getLiquibaseSchemaName(), getDatabaseChangeLogLockTableName());
    }

    private MigrationLock.Statements lockStatements() {
        String update = "UPDATE " + lockTable() + " SET ";
        String ofHolder = " WHERE id = 1 AND locked AND startswith(lockedby, ?)";
        return new MigrationLock.Statements(
                "SELECT lockedby FROM " + lockTable() + " WHERE id = 1 AND locked",
                update + "locked = true, lockgranted = current_timestamp(), lockedby = ? WHERE id = 1 AND NOT locked",
                update + "lockgranted = current_timestamp(), lockedby = ?" + ofHolder,
                update + "locked = false, lockgranted = NULL, lockedby = NULL" + ofHolder);
    }

    private void returnToAutoCommit() throws DatabaseException {
        if (inChangeSetTransaction) {
            inChangeSetTransaction = false;
            setAutoCommit(true);
        }
    }

    private static boolean isTransactional(@Nullable ChangeSet changeSet) {
        return changeSet != null
                && changeSet.isRunInTransaction()
                && changeSet.getChanges().stream().allMatch(DeltaDatabase::changesOnlyRows);
    }

    private static boolean changesOnlyRows(Change change) {
        if (change instanceof AbstractSQLChange script) {
            return script.getSql() != null && Transactional.isScript(script.getSql());
        }
        return change instanceof InsertDataChange
                || change instanceof LoadDataChange
                || change instanceof AbstractModifyDataChange;
    }
}
