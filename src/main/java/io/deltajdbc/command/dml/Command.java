package io.deltajdbc.command.dml;

import io.deltajdbc.plan.Relation;
import java.util.Optional;

/** A bound statement. */
sealed interface Command permits Insert, Update, Delete, Truncate, Merge {
    /** Stages the changes in the table's transaction, and records the operation. */
    ChangeResult run();

    /** The statement as a join with the rows whose columns are its parameters, if it can be one. */
    default Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return Optional.empty();
    }
}
