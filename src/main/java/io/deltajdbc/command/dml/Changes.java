package io.deltajdbc.command.dml;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Optional;

/** Runs INSERT, UPDATE, DELETE, TRUNCATE and MERGE. The caller commits, or rolls back after a failure. */
public final class Changes {
    private Changes() {}

    public static ChangeResult run(TargetTable table, Change change) {
        return bind(table, change).run();
    }

    /**
     * Binds the statement without running it, after which the binder's placeholders know their types. The table's
     * transaction must be rolled back, since it may hold an evolved schema.
     */
    public static void describe(TargetTable table, Change change) {
        bind(table, change);
    }

    /** Whether {@link #runBatch} takes the statement: it appends one row of VALUES. */
    public static boolean runsAsBatch(Change change) {
        return change instanceof Change.Insert insert && InsertValues.isOneAppendedRow(insert);
    }

    /**
     * Inserts a row for each row of parameters, in one pass.
     *
     * @param parameters its columns are what the context gives as the statement's parameters
     */
    public static ChangeResult runBatch(TargetTable table, Change.Insert insert, Relation parameters) {
        return new Insert(table, insert, parameters).run();
    }

    /**
     * Readies an UPDATE, DELETE or MERGE to run for all its entries together. Empty if they have to run one by one.
     *
     * @param entries its columns are what the context gives as the statement's parameters, and then each entry's number
     * @param rescaled those of them that have more decimal places than some entries gave
     */
    public static Optional<KeyedBatch> keyedBatch(
            TargetTable table, Change change, Relation entries, List<Expression> rescaled) {
        Column entry = entries.columns().get(entries.columns().size() - 1);
        try {
            return bind(table, change)
                    .joinedTo(entries)
                    .filter(form -> !new ScaleUse(rescaled).showsIn(form))
                    .flatMap(form -> KeyedBatch.of(form, entry));
        } catch (DeltaException failure) {
            // A function may need its parameter as a constant, and a value that fails may be one that no row needs.
            return Optional.empty();
        }
    }

    /** Appends the rows of statements that {@link #runsAsBatch}, and that list the same columns, in one pass. */
    public static ChangeResult runTogether(TargetTable table, List<Change.Insert> inserts) {
        return new Insert(table, inserts).run();
    }

    private static Command bind(TargetTable table, Change change) {
        if (change instanceof Change.Insert insert) {
            return new Insert(table, insert, InsertValues.ONE_EMPTY_ROW);
        }
        if (change instanceof Change.Update update) {
            return new Update(table, update);
        }
        if (change instanceof Change.Delete delete) {
            return new Delete(table, delete);
        }
        return change instanceof Change.Merge merge ? new Merge(table, merge) : new Truncate(table);
    }
}
