package io.deltajdbc.integration.hibernate;

import io.deltajdbc.jdbc.DeltaConnection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.concurrent.Callable;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.Generator;
import org.hibernate.id.IdentifierGenerator;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.jdbc.WorkExecutor;
import org.hibernate.jdbc.WorkExecutorVisitable;
import org.hibernate.resource.transaction.spi.IsolationDelegate;
import org.hibernate.resource.transaction.spi.TransactionCoordinator;

/**
 * Advances the counter table that stands in for a sequence on a connection of its own, in auto-commit mode.
 *
 * <p>Hibernate would take a second connection from the pool, and wait forever once every connection belongs to a thread
 * that needs an id. It would also use a transaction, which can lose to another process. Its UPDATE names the value that
 * it read and is repeated until it matches, so it needs none.
 */
final class CounterGenerator implements IdentifierGenerator {
    private final IdentifierGenerator counter;

    private CounterGenerator(IdentifierGenerator counter) {
        this.counter = counter;
    }

    /** An application's own subclass stays as it is, since it may do more with the session. */
    static Generator wrap(Generator generator) {
        return generator.getClass() == SequenceStyleGenerator.class || generator.getClass() == TableGenerator.class
                ? new CounterGenerator((IdentifierGenerator) generator)
                : generator;
    }

    @Override
    public Object generate(SharedSessionContractImplementor session, Object entity) {
        TransactionCoordinator coordinator = answering(
                TransactionCoordinator.class,
                session.getTransactionCoordinator(),
                "createIsolationDelegate",
                new OwnConnection(session));
        return counter.generate(
                answering(SharedSessionContractImplementor.class, session, "getTransactionCoordinator", coordinator),
                entity);
    }

    /** The target with another answer to one method. Hibernate has no other way to choose an isolation delegate. */
    private static <T> T answering(Class<T> type, T target, String methodName, Object answer) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                return method.getName().equals(methodName) ? answer : method.invoke(target, arguments);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private record OwnConnection(SharedSessionContractImplementor session) implements IsolationDelegate {
        @Override
        public <T> T delegateWork(WorkExecutorVisitable<T> work, boolean transacted) {
            return session.doReturningWork(pooled -> {
                try (Connection own = pooled.unwrap(DeltaConnection.class).openAnother()) {
                    own.setSchema(pooled.getSchema());
                    return work.accept(new WorkExecutor<>(), own);
                }
            });
        }

        @Override
        public <T> T delegateCallable(Callable<T> callable, boolean transacted) {
            return session.getTransactionCoordinator().createIsolationDelegate().delegateCallable(callable, transacted);
        }
    }
}
