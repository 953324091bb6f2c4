package io.deltajdbc.error;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Says whether some work is to stop, and why. Code at any depth checks the cancellation that governs its thread, and an
 * interrupt of a thread that checks or waits counts as a cancel.
 */
public final class Cancellation {
    private static final long POLL_MILLIS = 20;

    /** How long cancelled work waits for a store's answer, which says what became of the request. */
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private static final ThreadLocal<Cancellation> GOVERNING = new ThreadLocal<>();

    private final @Nullable Cancellation parent;
    private final Cancellation root;
    private final boolean deferred;
    private final AtomicReference<@Nullable DeltaException> reason = new AtomicReference<>();
    private volatile long cancelledAt;
    private volatile long networkTimeoutMillis;
    private volatile boolean storeIsSilent;

    public Cancellation() {
        this(null, false);
    }

    private Cancellation(@Nullable Cancellation parent, boolean deferred) {
        this.parent = parent;
        this.root = parent == null ? this : parent.root;
        this.deferred = deferred;
    }

    /** The one that governs this thread, or else one that only an interrupt cancels. */
    public static Cancellation current() {
        Cancellation governing = GOVERNING.get();
        return governing == null ? new Cancellation() : governing;
    }

    /** Throws if the work that this thread does has been cancelled. */
    public static void checkCurrent() {
        Cancellation governing = GOVERNING.get();
        if (governing != null) {
            governing.check();
        }
    }

    /** The same for a wait within deferred work, at a point where that can still be given up. */
    public static void checkEvenIfDeferred() {
        Cancellation scope = current();
        while (scope.deferred && scope.parent != null) {
            scope = scope.parent;
        }
        scope.check();
    }

    /** Runs work that must not stop half-way, such as a commit. It gives up only on a store that does not answer. */
    public static <T> T deferredDuring(Supplier<T> work) {
        return new Cancellation(current(), true).govern(work);
    }

    /** Wraps work for another thread, so that it stops when this thread's does. */
    public static <T> Supplier<T> inherited(Supplier<T> work) {
        Cancellation governing = GOVERNING.get();
        return governing == null ? work : () -> governing.govern(work);
    }

    /** One for a part of the work, which is cancelled with the whole or by itself. */
    public Cancellation child() {
        return new Cancellation(this, false);
    }

    public <T extends @Nullable Object> T govern(Supplier<T> work) {
        Cancellation outer = GOVERNING.get();
        GOVERNING.set(this);
        try {
            return work.get();
        } finally {
            GOVERNING.set(outer);
        }
    }

    /** Any thread may call it. The first reason stands. */
    public void cancel(DeltaException why) {
        if (reason.get() == null) {
            cancelledAt = System.nanoTime();
            reason.compareAndSet(null, why);
        }
    }

    /** Limits the wait for each request to a store. Zero means no limit. */
    public void setNetworkTimeout(Duration timeout) {
        root.networkTimeoutMillis = timeout.toMillis();
    }

    public void check() {
        if (deferred) {
            return;
        }
        if (Thread.currentThread().isInterrupted()) {
            noteInterrupt();
        }
        for (Cancellation scope = this; scope != null && !scope.deferred; scope = scope.parent) {
            DeltaException why = scope.reason.get();
            if (why != null) {
                throw why;
            }
        }
    }

    /**
     * Waits for work on another thread, and rethrows what it throws. An interrupt cancels this, and stays set.
     *
     * @param whileWaiting is run now and then, and throws to give up the wait
     */
    public <T extends @Nullable Object> T await(Future<T> work, Runnable whileWaiting) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                    noteInterrupt();
                } catch (TimeoutException notYet) {
                    whileWaiting.run();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : DeltaException.of(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /**
     * Makes a request to a store, and waits for the answer until the network timeout. Cancelled work has a moment to finish
     * its step. Deferred work has one for each request, until the store has once been silent for that long.
     *
     * @param unanswered makes the error from the reason for giving up
     */
    public <T> T request(Supplier<T> request, Executor threads, UnaryOperator<DeltaException> unanswered) {
        long began = System.nanoTime();
        Cancellation stopped = firstCancelled();
        if (stopped != null && began - stopped.cancelledAt >= GRACE_NANOS) {
            check();
        }
        FutureTask<T> answer = new FutureTask<>(request::get);
        threads.execute(answer);
        return await(answer, () -> {
            DeltaException why = reasonToGiveUp(began);
            if (why != null) {
                throw unanswered.apply(why);
            }
        });
    }

    private @Nullable DeltaException reasonToGiveUp(long began) {
        long now = System.nanoTime();
        Cancellation stopped = firstCancelled();
        if (stopped != null && now - stopped.cancelledAt >= GRACE_NANOS) {
            if (now - began >= GRACE_NANOS) {
                root.storeIsSilent = true;
            }
            if (root.storeIsSilent || !deferred) {
                return stopped.reason.get();
            }
        }
        long timeout = root.networkTimeoutMillis;
        return timeout > 0 && TimeUnit.NANOSECONDS.toMillis(now - began) >= timeout
                ? ErrorCode.STORAGE.exception("The connection's network timeout of %d ms has passed.", timeout)
                : null;
    }

    private @Nullable Cancellation firstCancelled() {
        if (reason.get() != null) {
            return this;
        }
        return parent == null ? null : parent.firstCancelled();
    }

    private void noteInterrupt() {
        if (root.reason.get() == null) {
            root.cancel(
                    ErrorCode.CANCELLED.exception("The statement was cancelled, because its thread was interrupted."));
        }
    }
}
