package io.deltajdbc.sql;

import io.deltajdbc.error.Warnings;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a walk over a deep tree on a thread whose stack holds it, however small the caller's is. */
public final class LargeStack {
    // Only reserved: the system commits a stack's pages as they are touched.
    private static final long BYTES = 256L << 20;

    private LargeStack() {}

    /** Waits for the work even when interrupted, so that it never outlives the call, and rethrows what it throws. */
    public static <T> T call(Supplier<T> work) {
        if (Thread.currentThread() instanceof Worker) {
            return work.get();
        }
        try {
            return CompletableFuture.supplyAsync(Warnings.inherited(work), task -> new Worker(task).start())
                    .join();
        } catch (CompletionException wrapper) {
            if (wrapper.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapper.getCause() instanceof RuntimeException failure ? failure : wrapper;
        }
    }

    public static Thread newThread(Runnable task) {
        return new Worker(task);
    }

    private static final class Worker extends Thread {
        Worker(Runnable task) {
            super(null, task, "delta-jdbc-large-statement", BYTES);
            setDaemon(true);
        }
    }
}
