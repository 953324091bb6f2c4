package io.deltajdbc.transaction.atomic;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitDraft;
import io.deltajdbc.log.commit.CommitOutcome;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import io.deltajdbc.transaction.atomic.ClaimedTable.Decision;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commits several tables so that all have their part or none has, after Percolator.
 *
 * <ol>
 *   <li>Each table but the last, the primary, gets a {@link Claim}. Our other writers wait for a claim to end, and all
 *       claim in the order of the tables' locations, so that none waits in a circle.
 *   <li>The primary's own commit decides the transaction, unless a connection that tired of waiting has fenced it first.
 *   <li>Each claim's actions are published. If the owner dies, whoever meets the claim does that: see {@link Recovery}.
 * </ol>
 *
 * <p>Tables that were only read are checked between the first two steps. The primary is then claimed too, so that of two
 * transactions which each read what the other writes, at least one sees the other's claim.
 */
public final class AtomicCommit {
    private final long id = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    private final Map<Table, Transaction> secondaries;
    private final Table primaryTable;
    private final Transaction primary;
    private final Author author;
    private final Consumer<Runnable> hooks;
    private final Map<Table, ClaimedTable> claims = new LinkedHashMap<>();
    private final List<Runnable> discards = new ArrayList<>();

    /** @param hooks takes the work that follows each commit, to run once the transaction holds nobody up */
    public AtomicCommit(Map<Table, Transaction> written, Author author, Consumer<Runnable> hooks) {
        TreeMap<Table, Transaction> ordered =
                new TreeMap<>(Comparator.comparing(table -> table.location().toString()));
        ordered.putAll(written);
        this.primaryTable = ordered.lastKey();
        this.primary = Objects.requireNonNull(ordered.remove(primaryTable));
        this.secondaries = ordered;
        this.author = author;
        this.hooks = hooks;
    }

    /**
     * Gives each table after the commit. On CONFLICT, and on any failure but COMMIT_OUTCOME_UNKNOWN, none has changed.
     *
     * @param onlyRead the other tables, whose reads must still hold
     */
    public Map<Table, Snapshot> run(List<ReadTable> onlyRead) {
        Recovery.IN_FLIGHT.add(id);
        try {
            return publish(decide(onlyRead));
        } finally {
            Recovery.IN_FLIGHT.remove(id);
        }
    }

    private Snapshot decide(List<ReadTable> onlyRead) {
        CommitOutcome outcome;
        try {
            // Claims are versions, so none is made for a transaction that is bound to fail.
            onlyRead.forEach(ReadTable::validate);
            secondaries.values().stream().skip(1).forEach(transaction -> transaction.validate());
            long began = primary.validate().version();
            for (Map.Entry<Table, Transaction> secondary : secondaries.entrySet()) {
                claim(secondary.getKey(), secondary.getValue(), began);
            }
            if (!onlyRead.isEmpty()) {
                claim(primaryTable, primary, began);
                onlyRead.forEach(read -> read.validate(id));
            }
            secondaries.forEach((table, transaction) -> {
                // Other engines do not wait for a claim, and until the decision losing to one costs only a retry.
                ClaimedTable claimed = Objects.requireNonNull(claims.get(table));
                if (hasMovedOn(claimed)
                        && Markers.claimOn(transaction.validate())
                                != claimed.claim().version()) {
                    throw tooSlow(table);
                }
                discards.add(transaction.handOver());
            });
            outcome = primary.commit(author, new Deciding(began));
        } catch (DeltaException failure) {
            throw aborted(failure);
        }
        if (outcome instanceof CommitOutcome.Unknown unknown) {
            return learnOutcome(unknown.failure());
        }
        if (outcome instanceof CommitOutcome.Conflicted conflicted) {
            throw aborted(conflicted.failure());
        }
        return outcome.orThrow();
    }

    private static boolean hasMovedOn(ClaimedTable claimed) {
        DeltaLog log = claimed.table().log();
        return log.storage()
                .status(log.commitFile(claimed.claim().version() + 1))
                .isPresent();
    }

    /** The only claim that a commit can follow is this transaction's own, which it has made under another name. */
    private static void checkNotClaimed(Table table, Snapshot previous) {
        if (Claim.on(previous).isPresent()) {
            throw ErrorCode.INVALID_TRANSACTION_STATE.exception(
                    "Nothing was committed, because the transaction has changed %s under another name too, as through a link. Use one name for it.",
                    table);
        }
    }

    private void claim(Table table, Transaction transaction, long began) {
        Location decider = primaryTable.location();
        Claim.Primary named = new Claim.Primary(
                Claim.path(table.location(), decider),
                decider.toUri().toString(),
                primary.base().metadata().id(),
                began);
        AtomicReference<@Nullable Claim> made = new AtomicReference<>();
        CommitOutcome outcome =
                transaction.prepare(author, new Recovery.ClaimAware(id, hooks, Cancellation::checkEvenIfDeferred) {
                    @Override
                    public CommitDraft complete(Snapshot previous, CommitDraft draft) {
                        checkNotClaimed(table, previous);
                        // The primary's part is never published from its claim.
                        CommitDraft pending =
                                table.equals(primaryTable) ? new CommitDraft(List.of(), draft.info()) : draft;
                        Claim claim = new Claim(
                                id,
                                previous.version() + 1,
                                System.currentTimeMillis(),
                                named,
                                Claim.path(decider, table.location()),
                                pending);
                        made.set(claim);
                        return claim.draft();
                    }
                });
        if (outcome instanceof CommitOutcome.Unknown unknown) {
            // Only the decision can commit the transaction, so it does not matter whether the claim has landed.
            throw ErrorCode.STORAGE.exception(
                    unknown.failure(),
                    "Nothing was committed, because storage failed at %s. Run the transaction again.",
                    table);
        }
        claims.put(table, new ClaimedTable(outcome.orThrow(), Objects.requireNonNull(made.get())));
    }

    /** The fence takes the version of a put that is still on its way, or comes after it. Either way that settles it. */
    private Snapshot learnOutcome(DeltaException unknown) {
        if (secondaries.isEmpty()) {
            throw unknown;
        }
        ClaimedTable first = claims.values().iterator().next();
        Decision decision;
        try {
            if (first.decision() == Decision.NotCommitted.UNDECIDED) {
                first.fence();
            }
            decision = first.decision();
        } catch (DeltaException failure) {
            unknown.addSuppressed(failure);
            decision = Decision.NotCommitted.UNDECIDED;
        }
        if (decision instanceof Decision.Committed committed) {
            return committed.primary();
        }
        // Once another connection has ended the claim, a later transaction may have taken the decision's place.
        if (decision == Decision.NotCommitted.ABORTED && isStillClaimed(first)) {
            throw aborted(ErrorCode.STORAGE.exception(
                    unknown,
                    "Nothing was committed, because storage failed at %s. Run the transaction again.",
                    primaryTable));
        }
        throw ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                unknown,
                "The transaction over %s and %s is either committed in all of them or in none, and the next connection will find out which. %s",
                names(secondaries.keySet()),
                primaryTable,
                unknown.getMessage());
    }

    private static boolean isStillClaimed(ClaimedTable claimed) {
        try {
            return Markers.claimOn(claimed.table().log().latest())
                    == claimed.claim().version();
        } catch (DeltaException unreadable) {
            return false;
        }
    }

    /** A claim that cannot be released here is aborted by the next writer that meets it. */
    private DeltaException aborted(DeltaException failure) {
        for (ClaimedTable claimed : claims.values()) {
            try {
                claimed.release();
            } catch (DeltaException second) {
                failure.addSuppressed(second);
            }
        }
        discards.forEach(Runnable::run);
        return failure;
    }

    private Map<Table, Snapshot> publish(Snapshot decided) {
        Map<Table, Snapshot> committed = new LinkedHashMap<>(Map.of(primaryTable, decided));
        List<Table> lost = new ArrayList<>();
        for (Table table : secondaries.keySet()) {
            ClaimedTable claimed = Objects.requireNonNull(claims.get(table));
            try {
                Optional<Snapshot> published = claimed.publish(decided, hooks);
                published.ifPresent(snapshot -> committed.put(table, snapshot));
                if (published.isEmpty() && !claimed.wasPublished()) {
                    lost.add(table);
                    claimed.release();
                }
                Recovery.PUBLISHED.put(List.of(primaryTable.location(), table.location()), id);
            } catch (DeltaException failure) {
                Warnings.raise(
                        "The transaction is committed, but other engines will not see its part in %s until this driver next uses that table. %s",
                        table, failure.getMessage());
            }
        }
        if (!lost.isEmpty()) {
            List<Table> kept = Stream.concat(
                            secondaries.keySet().stream().filter(table -> !lost.contains(table)),
                            Stream.of(primaryTable))
                    .toList();
            throw ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                    "Another engine made a conflicting change while the transaction was being published. Committed: %s. Not committed: %s. Do not run the whole transaction again, which would repeat what was committed.",
                    names(kept), names(lost));
        }
        return committed;
    }

    private static DeltaException tooSlow(Table table) {
        return ErrorCode.CONFLICT.exception(
                "Nothing was committed, because the commit was slow and another writer of %s aborted it. Run the transaction again.",
                table);
    }

    private static String names(Collection<Table> tables) {
        return tables.stream().map(Table::toString).collect(Collectors.joining(", "));
    }

    /** Adds the decision to the primary's own commit. */
    private final class Deciding extends Recovery.ClaimAware {
        private final long began;

        Deciding(long began) {
            super(id, hooks, Cancellation::checkEvenIfDeferred);
            this.began = began;
        }

        @Override
        public CommitDraft complete(Snapshot previous, CommitDraft draft) {
            if (!claims.containsKey(primaryTable)) {
                checkNotClaimed(primaryTable, previous);
            }
            if (Markers.fenceOn(previous) > began) {
                throw tooSlow(primaryTable);
            }
            List<Action> markers = new ArrayList<>();
            Map<String, Long> clock = Markers.clockOf(previous);
            claims.values()
                    .forEach(claimed -> Markers.clockOf(claimed.table())
                            .forEach((table, version) -> clock.merge(table, version, Math::max)));
            claims.forEach((table, claimed) -> {
                clock.put(Markers.key(claimed.table()), claimed.claim().version());
                markers.add(
                        table.equals(primaryTable)
                                ? Markers.release()
                                : Markers.decision(claimed.claim().pathFromPrimary(), id));
            });
            return draft.plus(markers).plus(Markers.setClock(previous, clock));
        }
    }
}
