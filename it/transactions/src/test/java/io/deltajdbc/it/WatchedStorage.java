package io.deltajdbc.it;

import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.session.Session;
import io.deltajdbc.storage.Storage;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Opens a connection whose every call to storage goes through a test's code. */
final class WatchedStorage {
    /** Decides what becomes of a call. */
    interface Watcher {
        /** @param call makes the real call, now or later, and gives its result */
        Object around(String method, Supplier<Object> call) throws Exception;
    }

    private WatchedStorage() {}

    /** Each property is written as {@code key=value}. */
    static Connection connect(Path root, Watcher watcher, String... properties) {
        Properties settings = new Properties();
        Stream.of(properties)
                .map(property -> property.split("=", 2))
                .forEach(pair -> settings.setProperty(pair[0], pair[1]));
        return new DeltaConnection(Session.open(
                "jdbc:delta:" + root, settings, storage -> (Storage) Proxy.newProxyInstance(
                        Storage.class.getClassLoader(),
                        new Class<?>[] {Storage.class},
                        (proxy, method, arguments) -> method.getDeclaringClass() == Storage.class
                                ? watcher.around(method.getName(), () -> invoke(storage, method, arguments))
                                : invoke(storage, method, arguments))));
    }

    private static Object invoke(Storage storage, Method method, Object[] arguments) {
        try {
            return method.invoke(storage, arguments);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
