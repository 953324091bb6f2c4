package io.deltajdbc.transaction.identity;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.commit.CommitOutcome;
import io.deltajdbc.log.commit.HighWaterMarks;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.StructField;
import io.deltajdbc.write.IdentityColumn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This process's reserved values of one identity column, which all its connections share. */
final class IdentityPool {
    private static final long FIRST_SPARE = 32;
    private static final long MOST_SPARE = 8_192;
    private static final int GROWTH = 4;

    /** A new block is cheaper than reading more of the log to confirm the old one. */
    private static final long MOST_COMMITS_READ = 64;

    private static final int MOST_ATTEMPTS = 1_000;
    private static final long POLL_MILLIS = 20;
    private static final Map<Key, IdentityPool> POOLS = new ConcurrentHashMap<>();

    private record Key(Location table, String column) {}

    private final Lock lock = new ReentrantLock();
    private @Nullable IdentityBlock block;
    private long spare = FIRST_SPARE;

    private IdentityPool() {}

    static IdentityPool of(Snapshot table, IdentityColumn column) {
        return POOLS.computeIfAbsent(key(table, column), unused -> new IdentityPool());
    }

    /** Whether this process has reserved values of the column's present sequence. */
    static boolean isInUse(Snapshot table, IdentityColumn column) {
        IdentityPool pool = POOLS.get(key(table, column));
        return pool != null && pool.locked(() -> pool.confirm(table)).isPresent();
    }

    /**
     * Takes values that come after those which a column has left behind. Empty if the table has lost that sequence.
     *
     * @param commit commits a reservation
     */
    Optional<IdentityBlock> take(
            Snapshot table, IdentityColumn from, long count, Function<Transaction, CommitOutcome> commit) {
        return locked(() -> {
            Optional<IdentityBlock> enough = confirm(table)
                    .map(rest -> rest.startingAt(from))
                    .filter(rest -> rest.size() >= count)
                    .or(() -> reserve(table, from, count, commit));
            enough.ifPresent(rest -> block = rest.startingAt(rest.next().after(count)));
            return enough.map(rest -> rest.first(count));
        });
    }

    private Optional<IdentityBlock> confirm(Snapshot table) {
        Optional<IdentityBlock> confirmed =
                Optional.ofNullable(block).flatMap(rest -> rest.confirmedAt(table, MOST_COMMITS_READ));
        block = confirmed.orElse(null);
        spare = block == null ? FIRST_SPARE : spare;
        return confirmed;
    }

    private Optional<IdentityBlock> reserve(
            Snapshot table, IdentityColumn from, long count, Function<Transaction, CommitOutcome> commit) {
        for (int attempt = 1; ; attempt++) {
            Cancellation.checkCurrent();
            Snapshot latest = table.log().findLatest().orElse(null);
            if (latest == null
                    || !latest.metadata().id().equals(table.metadata().id())) {
                return Optional.empty();
            }
            StructField field =
                    HighWaterMarks.find(latest.schema(), from.field()).orElse(null);
            if (field == null || !HighWaterMarks.haveSameSequence(field, from.field())) {
                return Optional.empty();
            }
            IdentityColumn next = firstUnused(latest, new IdentityColumn(field)).past(from);
            long size = Math.max(count, Math.min(count + spare, next.remaining()));
            CommitOutcome outcome = commit.apply(reservation(latest, field, next.value(size - 1)));
            if (outcome instanceof CommitOutcome.Unknown unknown) {
                // It holds no rows, so whether it has landed only decides whether there is a gap.
                throw ErrorCode.STORAGE.exception(
                        unknown.failure(),
                        "Storage failed while identity values were being reserved for the table at %s. No row was written. Try again.",
                        table.log().location());
            }
            if (outcome instanceof CommitOutcome.Committed || attempt == MOST_ATTEMPTS) {
                Snapshot reserved = outcome.orThrow();
                spare = Math.min(MOST_SPARE, spare * GROWTH);
                return Optional.of(
                        new IdentityBlock(next, next.value(size - 1), reserved.version(), reserved.metadata()));
            }
        }
    }

    /** If nobody has reserved values since, the new block goes on from the rest of the old one, and leaves no gap. */
    private IdentityColumn firstUnused(Snapshot latest, IdentityColumn column) {
        return confirm(latest)
                .filter(rest -> column.field()
                        .metadata()
                        .number(FieldKeys.IDENTITY_HIGH_WATER_MARK)
                        .equals(Optional.of(rest.last())))
                .map(IdentityBlock::next)
                .orElse(column);
    }

    private static Transaction reservation(Snapshot latest, StructField column, long mark) {
        StructField advanced = column.withMetadata(column.metadata().with(FieldKeys.IDENTITY_HIGH_WATER_MARK, mark));
        Transaction reservation = Transaction.begin(latest);
        reservation.define(List.of(latest.metadata()
                .withSchema(latest.schema().mapFields(field -> field.equals(column) ? advanced : field))));
        reservation.record(Operation.named("RESERVE IDENTITY")
                .with("column", column.name())
                .with("highWaterMark", mark));
        return reservation;
    }

    private <T> T locked(Supplier<T> work) {
        try {
            while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                Cancellation.checkCurrent();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ErrorCode.CANCELLED.exception(e, "The statement was cancelled, because its thread was interrupted.");
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private static Key key(Snapshot table, IdentityColumn column) {
        return new Key(table.log().location(), HighWaterMarks.storedName(column.field()));
    }
}
