package io.deltajdbc.write;

import io.deltajdbc.plan.Relation;
import java.util.List;

/**
 * Rows of a table, and the edits to try on each of them in turn.
 *
 * @param rows yields the scan's file and row positions, and whatever the edits name
 */
public record Selection(Relation rows, List<Edit> edits, Repeats repeats) {
    /** Whether a row may be selected twice, which fails the statement. */
    public enum Repeats {
        IMPOSSIBLE,
        POSSIBLE
    }
}
