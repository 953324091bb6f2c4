package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bound INSERT, UPDATE, DELETE, TRUNCATE or MERGE. It is a value: binding reads no rows, and stages nothing that lasts. */
public sealed interface ChangePlan permits Insert, Upsert, Update, Delete, Truncate, Merge {
    /** @param draft the table in a transaction that is never committed, in which its schema may evolve */
    static ChangePlan bind(TargetTable draft, Change statement) {
        return statement.accept(new Change.Visitor<>() {
            @Override
            public ChangePlan insert(Change.Insert insert) {
                return Insert.bind(draft, insert, null);
            }

            @Override
            public ChangePlan upsert(Change.Upsert upsert) {
                return Upsert.bind(draft, upsert);
            }

            @Override
            public ChangePlan update(Change.Update update) {
                return Update.bind(draft, update);
            }

            @Override
            public ChangePlan delete(Change.Delete delete) {
                return Delete.bind(draft, delete);
            }

            @Override
            public ChangePlan truncate(Change.Truncate truncate) {
                return Truncate.bind(draft, truncate);
            }

            @Override
            public ChangePlan merge(Change.Merge merge) {
                return Merge.bind(draft, merge);
            }
        });
    }

    Change statement();

    /** Stages the changes in the table's transaction, and records the operation. The caller commits or rolls back. */
    ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning);

    /** Writes the steps that {@link #run} takes. */
    void explain(TargetTable table, PlanText text);

    default boolean addsRows() {
        return false;
    }

    /**
     * The work of running a whole batch at once, if that does what its entries would do one by one. Nothing is changed yet.
     *
     * @param entries its columns are the plan's parameters, and then each entry's number
     * @param rescaled the parameters that have more decimal places than some entries gave
     */
    default Optional<Supplier<List<ChangeResult>>> batch(
            TargetTable table, Execution execution, Relation entries, List<Expression> rescaled) {
        return KeyedBatch.of(table, execution, this, entries, rescaled).map(batch -> batch::run);
    }

    /** The statement as a join with the rows whose columns are its parameters, if it can be one. */
    default Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return Optional.empty();
    }
}
