package io.deltajdbc.storage;

import io.deltajdbc.error.ErrorCode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Makes requests on threads of their own. Side by side they hide a store's latency, and an interrupt of the caller cannot
 * break one off half-way.
 */
public final class Requests {
    /** Each may hold a few megabytes of the heap. */
    private static final int MOST_AT_ONCE =
            (int) Math.max(2, Math.min(16, Runtime.getRuntime().maxMemory() >> 25));

    private static final long CHECK_MILLIS = 50;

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

    public static <R> R one(Supplier<R> request, Runnable cancellationCheck) {
        return sideBySide(List.of(request), Supplier::get, cancellationCheck).get(0);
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
            List<Future<R>> pending = items.stream()
                    .map(item -> workers.submit(() -> abandoned.get() ? null : request.apply(item)))
                    .toList();
            return pending.stream()
                    .map(result -> await(result, cancellationCheck))
                    .toList();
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

    private static <R> R await(Future<R> result, Runnable cancellationCheck) {
        boolean interrupted = false;
        try {
            while (true) {
                cancellationCheck.run();
                try {
                    return result.get(CHECK_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException | TimeoutException notYet) {
                    interrupted |= notYet instanceof InterruptedException;
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : ErrorCode.INTERNAL.exception(e, "A request to storage failed: %s", e.getMessage());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
