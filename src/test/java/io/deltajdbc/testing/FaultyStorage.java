package io.deltajdbc.testing;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.Storage;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Wraps storage so as to count its calls, and to make a chosen one fail. */
public final class FaultyStorage {
    /** How the chosen call fails. */
    public enum Fault {
        /** It does nothing. */
        REFUSED,
        /** It does its work, and reports a failure all the same. */
        REPLY_LOST,
        /** It does its work, and from then on storage is out of reach, as it is to a process that has died. */
        CUT_OFF
    }

    private final List<String> calls = new ArrayList<>();
    private int failingCall = Integer.MAX_VALUE;
    private Fault fault = Fault.REFUSED;

    public Storage wrap(Storage storage) {
        return (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(),
                new Class<?>[] {Storage.class},
                (proxy, method, arguments) -> call(storage, method, arguments));
    }

    /** Storage whose put-if-absent does its work, and then replies what a function makes of the true reply. */
    public static Storage afterPut(Storage storage, UnaryOperator<Boolean> reply) {
        return (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    try {
                        Object result = method.invoke(storage, arguments);
                        return method.getName().equals("putIfAbsent") ? reply.apply((Boolean) result) : result;
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                });
    }

    /** Starts counting anew, and lets every call pass. */
    public void heal() {
        failAt(Integer.MAX_VALUE, Fault.REFUSED);
    }

    /** Starts counting anew, from zero. */
    public synchronized void failAt(int call, Fault kind) {
        calls.clear();
        failingCall = call;
        fault = kind;
    }

    /** The names of the methods called since counting began. */
    public synchronized List<String> calls() {
        return List.copyOf(calls);
    }

    public synchronized boolean hasFailed() {
        return calls.size() > failingCall;
    }

    private synchronized @Nullable Object call(Storage storage, Method method, Object @Nullable [] arguments)
            throws Throwable {
        boolean counted = method.getDeclaringClass() == Storage.class;
        int call = counted ? calls.size() : -1;
        if (counted) {
            calls.add(method.getName());
        }
        if (fault == Fault.REFUSED ? call == failingCall : fault == Fault.CUT_OFF && call > failingCall) {
            throw failure(method);
        }
        try {
            Object result = method.invoke(storage, arguments);
            if (call == failingCall) {
                if (result instanceof InputStream stream) {
                    stream.close();
                }
                throw failure(method);
            }
            return result;
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static DeltaException failure(Method method) {
        return ErrorCode.STORAGE.exception("Cannot %s: no space left on device.", method.getName());
    }
}
