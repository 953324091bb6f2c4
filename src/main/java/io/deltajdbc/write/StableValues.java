package io.deltajdbc.write;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What a statement takes from the clock, from chance and from counters, kept so that running it again gives the same rows. */
public final class StableValues {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
    private final boolean mayBeReplayed;
    private final List<Object> taken = new ArrayList<>();
    private int next;
    private boolean repeatable = true;

    /** @param mayBeReplayed whether the application sees the statement's outcome before it is committed */
    public StableValues(boolean mayBeReplayed) {
        this.mayBeReplayed = mayBeReplayed;
    }

    public Instant now() {
        return now;
    }

    public boolean mayBeReplayed() {
        return mayBeReplayed;
    }

    /** A new value on the first run, and on a later one the value that the same call gave then. */
    public <T> T take(Class<T> type, Supplier<T> fresh) {
        if (next == taken.size()) {
            taken.add(fresh.get());
        } else if (!type.isInstance(taken.get(next))) {
            taken.set(next, fresh.get());
        }
        return type.cast(taken.get(next++));
    }

    /** Notes an input, such as a file, that may be another by the time that the statement is run again. */
    public void noteUnversionedInput() {
        repeatable = false;
    }

    public boolean isRepeatable() {
        return repeatable;
    }

    /** Readies the values for another run. */
    public void rewind() {
        next = 0;
    }
}
