package io.deltajdbc.engine;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A timeout whose clock runs only while the caller waits for the driver. Pausing is cheap enough to do for each row. */
public final class TimeLimit {
    private final Runnable onExpiry;
    private long nanosLeft;
    private long resumedAt;
    private boolean running;
    private @Nullable CompletableFuture<Boolean> alarm;

    /** @param limit zero for none */
    TimeLimit(Duration limit, Runnable onExpiry) {
        this.nanosLeft = limit.toNanos();
        this.onExpiry = onExpiry;
    }

    public synchronized void resume() {
        if (nanosLeft != 0) {
            running = true;
            resumedAt = System.nanoTime();
            if (alarm == null) {
                setAlarm(nanosLeft);
            }
        }
    }

    synchronized void pause() {
        if (running) {
            running = false;
            nanosLeft = Math.max(1, nanosLeft - (System.nanoTime() - resumedAt));
        }
    }

    /** Pauses, and leaves nothing waiting in the timer. */
    public synchronized void release() {
        pause();
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
        }
    }

    /** The JDK's own timer thread serves, so that the driver leaves none behind. */
    private void setAlarm(long nanos) {
        CompletableFuture<Boolean> next = new CompletableFuture<>();
        var unused = next.thenRun(() -> {
            if (hasExpired(next)) {
                onExpiry.run();
            }
        });
        alarm = next.completeOnTimeout(true, nanos, TimeUnit.NANOSECONDS);
    }

    private synchronized boolean hasExpired(CompletableFuture<Boolean> rung) {
        if (rung != alarm) {
            return false;
        }
        alarm = null;
        long left = nanosLeft - (System.nanoTime() - resumedAt);
        if (running && left > 0) {
            setAlarm(left);
        }
        return running && left <= 0;
    }
}
