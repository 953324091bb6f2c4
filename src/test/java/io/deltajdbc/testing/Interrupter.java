package io.deltajdbc.testing;

import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.session.Session;
import io.deltajdbc.storage.Storage;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Stages a race without threads: runs a rival's work at the moment when a connection is about to commit. */
public final class Interrupter {
    private final AtomicReference<@Nullable Callable<?>> rival = new AtomicReference<>();

    public Connection connect(Path root) {
        return new DeltaConnection(Session.open("jdbc:delta:" + root, new Properties(), this::wrap));
    }

    /** The work runs once, after the next commit has passed its conflict checks and before it takes its version. */
    public void beforeNextCommit(Callable<?> work) {
        rival.set(work);
    }

    public boolean isWaiting() {
        return rival.get() != null;
    }

    private Storage wrap(Storage storage) {
        return (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    Callable<?> work = method.getName().equals("putIfAbsent") ? rival.getAndSet(null) : null;
                    if (work != null) {
                        work.call();
                    }
                    try {
                        return method.invoke(storage, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                });
    }
}
