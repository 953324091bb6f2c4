package io.deltajdbc.session;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.command.dml.ChangeResult;
import io.deltajdbc.command.dml.Changes;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.transaction.IdempotentWrite;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.feed.NetFeed;
import java.util.Optional;
import java.util.function.Function;

/** Hands INSERT, UPDATE, DELETE and MERGE their table, unless {@code txnVersion} says that they have been run before. */
final class RowChanges {
    private RowChanges() {}

    static Result.Count run(Attempt attempt, Change change) {
        // TRUNCATE only writes the log, so it has nothing for a cluster to do.
        return attempt.database()
                .cluster()
                .filter(cluster -> !(change instanceof Change.Truncate) || attempt.sharesCommit())
                .map(cluster -> cluster.change(attempt, change))
                .orElseGet(() -> run(attempt, change, table -> Changes.run(table, change)));
    }

    static Result.Count run(Attempt attempt, Change change, Function<TargetTable, ChangeResult> command) {
        return target(attempt, change)
                .map(command)
                .map(result -> new Result.Count(
                        result.count(), result.keys().schema(), result.keys().rows()))
                .orElse(Result.Count.NONE);
    }

    /** Empty if the change has been run before. */
    static Optional<TargetTable> target(Attempt attempt, Change change) {
        attempt.state().checkWritable();
        Table table = attempt.table(change.table());
        Optional<IdempotentWrite> numbered = IdempotentWrite.of(attempt.settings());
        if (numbered.isPresent() && numbered.get().isReplayOn(attempt.work().pinned(table))) {
            return Optional.empty();
        }
        Transaction transaction = attempt.transaction(table);
        numbered.ifPresent(write -> write.stageIn(transaction));
        return Optional.of(new TargetTable(attempt, table.name(), transaction));
    }

    /** Readies the changes of several statements for their one commit. */
    static Result.Count settle(Attempt attempt) {
        for (Table table : attempt.work().changedTables()) {
            NetFeed.apply(
                    new TargetTable(attempt, table.name(), attempt.work().transaction(table, attempt.settings())));
        }
        return Result.Count.NONE;
    }
}
