package io.deltajdbc.engine;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.sql.LargeStack;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs queries side by side that are each too small for the executor to share among its threads. */
final class Workers {
    private Workers() {}

    /** None begins after a failure, which is thrown once all that had begun have ended. */
    static void runAll(List<Runnable> tasks, int threads) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads, LargeStack::newThread);
        try {
            Cancellation cancellation = Cancellation.current();
            tasks.stream()
                    .map(task -> pool.submit(() -> run(task, failure)))
                    .toList()
                    .forEach(begun -> cancellation.await(begun, () -> {}));
        } finally {
            pool.shutdown();
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private static void run(Runnable task, AtomicReference<@Nullable Throwable> failure) {
        try {
            if (failure.get() == null) {
                task.run();
            }
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }
}
