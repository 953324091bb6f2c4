package io.deltajdbc.transaction;

import io.deltajdbc.engine.RunControl;
import io.deltajdbc.storage.Location;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the open transaction has done, in order. One that loses a race is run again from here on the new versions, and
 * commits if the application would have seen the same.
 */
public final class Journal {
    /** Counted in the values of parameters and rows. */
    private static final long LARGEST = 500_000;

    private static final long WEIGHT_OF_A_STEP = 50;

    /** A statement or savepoint, with what the application learned from it. */
    public interface Step {
        /**
         * Does it again, and tells whether the application would learn the same.
         *
         * @param rechecked the tables of which what a query has read must still hold
         */
        boolean replay(UnitOfWork unit, Set<Location> rechecked, RunControl control);
    }

    /** Soft, since values may be large, and a replay is not worth the heap. */
    private SoftReference<List<Step>> steps = new SoftReference<>(new ArrayList<>());

    private final AtomicLong weight = new AtomicLong();
    private final Set<Location> inputs = new HashSet<>();

    public void add(Step step) {
        List<Step> kept = steps.get();
        if (kept != null && makeRoom(WEIGHT_OF_A_STEP)) {
            kept.add(step);
        } else {
            abandon();
        }
    }

    /** Notes the tables that a change has used. */
    public void noteInputs(Set<Location> tables) {
        inputs.addAll(tables);
    }

    /** Tells whether so many more values may be kept. A thread that reads a result may call it. */
    public boolean makeRoom(long values) {
        return weight.addAndGet(values) <= LARGEST;
    }

    /** For a transaction that could not be relied on to do the same again. */
    public void abandon() {
        steps.clear();
    }

    public boolean replay(UnitOfWork unit, Footprint footprint, RunControl control) {
        List<Step> kept = steps.get();
        return kept != null
                && unit.resume(footprint, inputs)
                        .filter(rechecked -> kept.stream().allMatch(step -> step.replay(unit, rechecked, control)))
                        .isPresent();
    }

    void clear() {
        steps = new SoftReference<>(new ArrayList<>());
        weight.set(0);
        inputs.clear();
    }
}
