package io.deltajdbc.integration.hibernate;

import java.sql.SQLException;
import org.hibernate.StaleStateException;
import org.hibernate.TransactionException;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.spi.AbstractPostDatabaseOperationEvent;
import org.hibernate.resource.transaction.spi.TransactionCoordinator;
import org.hibernate.resource.transaction.spi.TransactionObserver;

/**
 * Commits a transaction that changed an entity with a {@code @Version}, and reports a lost race as the optimistic lock
 * failure that the application expects.
 *
 * <p>Elsewhere the UPDATE waits for its rival and finds no row. Here it finds the row in its snapshot, and the commit
 * fails. Hibernate does not let a dialect convert that failure, so this observer commits first. Nothing runs between it
 * and Hibernate's own commit, which then has nothing to do.
 */
record VersionedCommit(SharedSessionContractImplementor session) implements TransactionObserver {
    static void afterChange(AbstractPostDatabaseOperationEvent event) {
        TransactionCoordinator coordinator = event.getSession().getTransactionCoordinator();
        if (event.getPersister().isVersioned()
                && !coordinator.getTransactionCoordinatorBuilder().isJta()) {
            VersionedCommit observer = new VersionedCommit(event.getSession());
            // Keeps it single, and last.
            coordinator.removeObserver(observer);
            coordinator.addObserver(observer);
        }
    }

    @Override
    public void afterBegin() {}

    @Override
    public void beforeCompletion() {
        try {
            session.getJdbcCoordinator()
                    .getLogicalConnection()
                    .getPhysicalConnection()
                    .commit();
        } catch (SQLException failure) {
            throw "40001".equals(failure.getSQLState())
                    ? new StaleStateException(failure.getMessage(), failure)
                    : new TransactionException("Unable to commit against JDBC Connection", failure);
        }
    }

    @Override
    public void afterCompletion(boolean successful, boolean delayed) {
        session.getTransactionCoordinator().removeObserver(this);
    }
}
