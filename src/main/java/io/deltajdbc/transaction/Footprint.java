package io.deltajdbc.transaction;

import java.util.List;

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
}
