package io.deltajdbc.transaction;

import io.deltajdbc.storage.Location;
import java.util.List;
import java.util.Set;

/** The tables of a transaction that is about to commit, by which it can be run again on new versions. */
public final class Footprint {
    /** Those whose versions must still fit: the changed ones, and under SERIALIZABLE all. */
    final List<TableWork> checked;

    final List<TableWork> others;
    final boolean serializable;

    Footprint(List<TableWork> checked, List<TableWork> others, boolean serializable) {
        this.checked = checked;
        this.others = others;
        this.serializable = serializable;
    }

    /** Whether what a query has read of these tables must still hold at the commit. */
    public boolean checksAny(Set<Location> tables) {
        return checked.stream().anyMatch(work -> tables.contains(work.table().location()));
    }
}
