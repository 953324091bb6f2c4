package io.deltajdbc.session;

import io.deltajdbc.engine.RunControl;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets one call at a time into a connection, stops it on a timeout or a close, and lets only DeltaExceptions out. */
public final class SessionLock {
    private static final long WAIT_MILLIS = 20;

    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable RunControl running;
    private volatile boolean closed;
    private volatile Duration networkTimeout = Duration.ZERO;

    SessionLock() {}

    <T> T pass(RunControl control, Supplier<T> work) {
        control.timeLimit().resume();
        try {
            enter(control);
            try {
                running = control;
                checkOpen();
                control.cancellation().setNetworkTimeout(networkTimeout);
                return control.cancellation().govern(() -> control.warnings().collect(work));
            } finally {
                running = null;
                lock.unlock();
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            throw DeltaException.of(failure);
        } finally {
            control.timeLimit().release();
        }
    }

    void setNetworkTimeout(Duration timeout) {
        networkTimeout = timeout;
    }

    void checkOpen() {
        if (closed) {
            throw ErrorCode.CONNECTION_CLOSED.exception("The connection is closed.");
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** Stops the call that is inside, waits for it to leave, and then cleans up. */
    void close(Runnable cleanUp) {
        closed = true;
        RunControl inside = running;
        if (inside != null) {
            inside.stop(
                    ErrorCode.CANCELLED.exception("The statement was cancelled, because its connection was closed."));
        }
        lock.lock();
        try {
            cleanUp.run();
        } finally {
            lock.unlock();
        }
    }

    private void enter(RunControl control) {
        try {
            while (!lock.tryLock() && !lock.tryLock(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                control.checkNotStopped();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ErrorCode.CANCELLED.exception(e, "The thread was interrupted while it waited for the connection.");
        }
    }
}
