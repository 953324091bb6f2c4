package io.deltajdbc.transaction.identity;

import io.deltajdbc.log.commit.CommitOutcome;
import io.deltajdbc.log.commit.HighWaterMarks;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.write.IdentityColumn;
import io.deltajdbc.write.IdentityReservations;
import io.deltajdbc.write.StableValues;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One statement's identity values. A writer that is alone moves the high-water mark in its own commit, as Spark does.
 * Values are reserved where the application sees them before the commit, after a lost race, and from then on.
 */
public final class StatementReservations implements IdentityReservations {
    /** What one insertion got, to be given again when the statement is replayed. */
    private static final class Taken {
        @Nullable
        IdentityBlock block;
    }

    private final Transaction transaction;
    private final StableValues values;
    private final boolean hasLostRace;
    private final Function<Transaction, CommitOutcome> commit;

    /** @param commit commits a reservation */
    public StatementReservations(
            Transaction transaction,
            StableValues values,
            boolean hasLostRace,
            Function<Transaction, CommitOutcome> commit) {
        this.transaction = transaction;
        this.values = values;
        this.hasLostRace = hasLostRace;
        this.commit = commit;
    }

    @Override
    public boolean appliesTo(IdentityColumn column) {
        return transaction.sharesSequence(column.field())
                && (values.mayBeReplayed() || hasLostRace || IdentityPool.isInUse(transaction.base(), column));
    }

    @Override
    public Optional<IdentityColumn> take(IdentityColumn column, long count, UnaryOperator<IdentityColumn> skipTaken) {
        Snapshot table = transaction.base();
        Taken taken = values.take(Taken.class, Taken::new);
        Optional<IdentityBlock> block = Optional.ofNullable(taken.block)
                .filter(first -> first.size() >= count
                        && HighWaterMarks.storedName(first.next().field())
                                .equals(HighWaterMarks.storedName(column.field())))
                .flatMap(first -> first.confirmedAt(table, Long.MAX_VALUE));
        IdentityColumn from = column.restarted();
        while (true) {
            if (block.isEmpty()) {
                block = IdentityPool.of(table, column).take(table, from, count, commit);
            }
            if (block.isEmpty()) {
                return Optional.empty();
            }
            from = skipTaken.apply(block.get().next());
            if (from.equals(block.get().next())) {
                taken.block = block.get();
                return Optional.of(from);
            }
            block = Optional.empty();
        }
    }
}
