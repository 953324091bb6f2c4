package io.deltajdbc.sql;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.Warnings;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Runs a walk over a deep tree on a thread whose stack holds it, however small the caller's is. */
public final class LargeStack {
    // Only reserved: the system commits a stack's pages as they are touched.
    private static final long BYTES = 256L << 20;

    /** A thread waits a second for more work, so that a run of small statements does not start one for each. */
    private static final Executor THREADS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Worker::new);

    private LargeStack() {}

    /** Rethrows what the work throws. An interrupt cancels the work, which never outlives the call. */
    public static <T> T call(Supplier<T> work) {
        if (Thread.currentThread() instanceof Worker) {
            return work.get();
        }
        FutureTask<T> task = new FutureTask<>(Cancellation.inherited(Warnings.inherited(work))::get);
        start(task);
        return Cancellation.current().await(task, () -> {});
    }

    /** Begins the task on another thread at once. */
    public static void start(Runnable task) {
        THREADS.execute(task);
    }

    public static Thread newThread(Runnable task) {
        return new Worker(task);
    }

    private static final class Worker extends Thread {
        Worker(Runnable task) {
            super(null, task, "delta-jdbc-worker", BYTES, false);
            setDaemon(true);
        }
    }
}
