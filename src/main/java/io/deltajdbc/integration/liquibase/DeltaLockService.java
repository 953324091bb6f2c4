package io.deltajdbc.integration.liquibase;

import io.deltajdbc.integration.migration.MigrationLock;
import java.sql.SQLException;
import liquibase.GlobalConfiguration;
import liquibase.Scope;
import liquibase.changelog.ChangeLogHistoryServiceFactory;
import liquibase.database.Database;
import liquibase.exception.DatabaseException;
import liquibase.exception.LockException;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.executor.Executor;
import liquibase.executor.ExecutorService;
import liquibase.lockservice.StandardLockService;
import liquibase.statement.core.RawParameterizedSqlStatement;

/** Holds Liquibase's lock row as a {@link MigrationLock}, which a killed holder does not keep. */
public final class DeltaLockService extends StandardLockService {
    @Override
    public int getPriority() {
        return PRIORITY_DATABASE;
    }

    @Override
    public boolean supports(Database database) {
        return database instanceof DeltaDatabase;
    }

    /** A second, unless the user chose otherwise: Liquibase's ten would hold up every instance but the first. */
    @Override
    protected Long getChangeLogLockRecheckTime() {
        boolean chosen = changeLogLockRecheckTime != null
                || !GlobalConfiguration.CHANGELOGLOCK_POLL_RATE
                        .getCurrentConfiguredValue()
                        .wasDefaultValueUsed();
        return chosen ? super.getChangeLogLockRecheckTime() : Long.valueOf(1);
    }

    /** Liquibase's own way, a DELETE and an INSERT, could free the lock that a faster instance has taken. */
    @Override
    protected boolean isDatabaseChangeLogLockTableInitialized(boolean justCreated, boolean recheck) {
        if (!executor().updatesDatabase()) {
            return super.isDatabaseChangeLogLockTableInitialized(justCreated, recheck);
        }
        if (!super.isDatabaseChangeLogLockTableInitialized(justCreated, recheck)) {
            try {
                executor()
                        .execute(
                                new RawParameterizedSqlStatement(
                                        "MERGE INTO " + delta().lockTable()
                                                + " USING (SELECT 1) ON id = 1 WHEN NOT MATCHED THEN INSERT (id, locked) VALUES (1, false)"));
            } catch (DatabaseException e) {
                throw new UnexpectedLiquibaseException(e);
            }
        }
        return true;
    }

    @Override
    public boolean acquireLock() throws LockException {
        if (!executor().updatesDatabase()) {
            return super.acquireLock();
        }
        try {
            MigrationLock lock = delta().lock();
            if (!lock.isHeld()) {
                init();
                if (!lock.tryAcquire()) {
                    return false;
                }
                // What was read of the history before may have been overtaken.
                Scope.getCurrentScope()
                        .getSingleton(ChangeLogHistoryServiceFactory.class)
                        .resetAll();
                database.setCanCacheLiquibaseTableInfo(true);
            }
            hasChangeLogLock = true;
            return true;
        } catch (SQLException | DatabaseException e) {
            throw new LockException(e);
        }
    }

    /** Liquibase also calls this when it never got the lock, which must then stay with its holder. */
    @Override
    public void releaseLock() throws LockException {
        if (!executor().updatesDatabase()) {
            super.releaseLock();
            return;
        }
        hasChangeLogLock = false;
        database.setCanCacheLiquibaseTableInfo(false);
        try {
            MigrationLock lock = delta().lock();
            if (lock.isHeld() && isDatabaseChangeLogLockTableCreated(true)) {
                lock.release();
            }
            lock.abandon();
        } catch (SQLException e) {
            throw new LockException(e);
        }
    }

    @Override
    public void forceReleaseLock() throws LockException, DatabaseException {
        init();
        releaseLock();
        if (executor().updatesDatabase()) {
            super.releaseLock();
        }
    }

    private DeltaDatabase delta() {
        return (DeltaDatabase) database;
    }

    /** Commands such as update-sql have one that only prints. */
    private Executor executor() {
        return Scope.getCurrentScope().getSingleton(ExecutorService.class).getExecutor("jdbc", database);
    }
}
