package io.deltajdbc.engine.run;

import io.deltajdbc.engine.duckdb.RawConnection;
import io.deltajdbc.error.DeltaException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Knows which connections are working for one statement, so that another thread can watch or stop them. */
public final class Cancellation {
    private static final long REPEAT_MILLIS = 10;

    private final List<RawConnection> busy = new ArrayList<>();
    private volatile @Nullable DeltaException reason;

    /** A call into the executor. */
    @FunctionalInterface
    interface Work<T extends @Nullable Object> {
        T run() throws SQLException;
    }

    public synchronized void cancel(DeltaException why) {
        if (reason != null) {
            return;
        }
        reason = why;
        if (!busy.isEmpty()) {
            Thread interrupter = new Thread(this::interruptUntilIdle, "delta-jdbc-cancel");
            interrupter.setDaemon(true);
            interrupter.start();
        }
    }

    /** The executor forgets an interrupt each time that it begins a phase of a query. */
    private synchronized void interruptUntilIdle() {
        try {
            while (!busy.isEmpty()) {
                busy.forEach(RawConnection::interrupt);
                TimeUnit.MILLISECONDS.timedWait(this, REPEAT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void check() {
        DeltaException why = reason;
        if (why != null) {
            throw why;
        }
    }

    public synchronized OptionalDouble progress() {
        return busy.stream()
                .mapToDouble(RawConnection::percentageDone)
                .filter(done -> done >= 0)
                .map(done -> Math.min(1, done / 100))
                .max();
    }

    <T extends @Nullable Object> T during(RawConnection connection, Work<T> work) throws SQLException {
        synchronized (this) {
            check();
            busy.add(connection);
        }
        try {
            return work.run();
        } finally {
            synchronized (this) {
                busy.remove(connection);
            }
        }
    }
}
