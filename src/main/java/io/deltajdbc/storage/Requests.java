package io.deltajdbc.storage;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Makes requests on threads of their own. Side by side they hide a store's latency, and an interrupt of the caller cannot
 * break one off half-way.
 */
public final class Requests {
    /** Each may hold a few megabytes of the heap. */
    private static final int MOST_AT_ONCE =
            (int) Math.max(2, Math.min(16, Runtime.getRuntime().maxMemory() >> 25));

    private static final Executor THREADS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Requests::worker);

    private Requests() {}

    /** As {@link #sideBySide} in a store, and one after another in a local folder. */
    public static <T, R> List<R> in(
            Location folder, List<T> items, Function<T, R> request, Runnable cancellationCheck) {
        if (!folder.isLocal()) {
            return sideBySide(items, request, cancellationCheck);
        }
        List<R> results = new ArrayList<>(items.size());
        for (T item : items) {
            cancellationCheck.run();
            results.add(request.apply(item));
        }
        return results;
    }

    /**
     * Makes one request, which goes on in the background if the caller gives up on it after a cancel or a timeout.
     *
     * @param unanswered makes the error from the reason for giving up
     */
    public static <R> R one(Supplier<R> request, UnaryOperator<DeltaException> unanswered) {
        return Cancellation.current().request(Warnings.inherited(request), THREADS, unanswered);
    }

    /**
     * The results in order. After a failure no further request begins, though some may still be under way.
     *
     * @param cancellationCheck throws to give up waiting
     */
    public static <T, R> List<R> sideBySide(List<T> items, Function<T, R> request, Runnable cancellationCheck) {
        ExecutorService workers = Executors.newFixedThreadPool(MOST_AT_ONCE, Requests::worker);
        AtomicBoolean abandoned = new AtomicBoolean();
        try {
            Cancellation cancellation = Cancellation.current();
            List<Future<R>> pending = items.stream()
                    .map(item -> workers.submit(
                            () -> abandoned.get() ? null : cancellation.govern(() -> request.apply(item))))
                    .toList();
            List<R> results = new ArrayList<>(items.size());
            for (Future<R> result : pending) {
                cancellationCheck.run();
                results.add(cancellation.await(result, cancellationCheck));
            }
            return results;
        } finally {
            abandoned.set(true);
            workers.shutdown();
        }
    }

    private static Thread worker(Runnable work) {
        Thread thread = new Thread(work, "delta-jdbc-request");
        thread.setDaemon(true);
        return thread;
    }
}
