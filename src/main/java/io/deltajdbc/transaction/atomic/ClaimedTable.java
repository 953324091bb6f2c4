package io.deltajdbc.transaction.atomic;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.CommitInfo;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitCoordinator;
import io.deltajdbc.log.commit.CommitDraft;
import io.deltajdbc.log.commit.CommitOutcome;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A version of a table that a claim holds, and the steps by which any connection can settle that claim. */
record ClaimedTable(Snapshot table, Claim claim) {
    private static final Author RESOLVER = new Author(CommitInfo.PRODUCT, null);

    /** What the primary says of the transaction. */
    sealed interface Decision {
        record Committed(Snapshot primary) implements Decision {}

        enum NotCommitted implements Decision {
            UNDECIDED,
            ABORTED,
            /** The primary is not where the claim says, as after another engine has dropped or moved it. */
            PRIMARY_GONE
        }
    }

    static Optional<ClaimedTable> of(Snapshot table) {
        return Claim.on(table).map(claim -> new ClaimedTable(table, claim));
    }

    Decision decision() {
        Optional<Snapshot> found;
        try {
            found = primary();
        } catch (DeltaException failure) {
            // Whoever may not read the primary cannot see its part either.
            if (failure.code() == ErrorCode.ACCESS_DENIED) {
                return Decision.NotCommitted.UNDECIDED;
            }
            throw failure;
        }
        if (found.isEmpty()) {
            return Decision.NotCommitted.PRIMARY_GONE;
        }
        Snapshot primary = found.get();
        if (Objects.equals(Markers.decisionsOn(primary).get(claim.pathFromPrimary()), claim.transaction())) {
            return new Decision.Committed(primary);
        }
        return Markers.fenceOn(primary) > claim.primary().version()
                ? Decision.NotCommitted.ABORTED
                : Decision.NotCommitted.UNDECIDED;
    }

    /**
     * Commits the pending actions. Empty if another connection has settled the claim, or if another engine has made a
     * conflicting change since it was made.
     */
    Optional<Snapshot> publish(Snapshot decided, Consumer<Runnable> hooks) {
        Transaction publication = Transaction.begin(whenClaimed());
        publication.define(claim.pending().actions());
        publication.stage(Markers.release());
        return landed(publication.commit(RESOLVER, new CommitCoordinator() {
            @Override
            public CommitDraft complete(Snapshot previous, CommitDraft draft) {
                return claim.publication(previous, decided);
            }

            @Override
            public void afterCommit(Runnable work) {
                hooks.accept(work);
            }
        }));
    }

    /** Whether a VACUUM by another engine, which does not know of the claim, has spared the files that it names. */
    boolean hasItsFiles() {
        DeltaLog log = table.log();
        return claim.pending().actions().stream()
                .flatMap(action -> action instanceof AddFile file ? log.filesOf(file) : Stream.empty())
                .allMatch(file -> log.storage().status(file).isPresent());
    }

    /** Whether the commit that ended the claim is its publication. */
    boolean wasPublished() {
        Snapshot latest = table.log().latest();
        return table.log().commits(claim.version() + 1, latest.version()).stream()
                .filter(commit -> commit.all(SetTransaction.class).stream()
                        .anyMatch(marker ->
                                marker.applicationId().equals(Markers.release().applicationId())))
                .findFirst()
                .filter(commit -> Objects.equals(
                        commit.info().fields().get("operation"),
                        claim.pending().info().get("operation")))
                .isPresent();
    }

    /** Ends the claim without its actions, unless another connection has settled it. Tells whether this call did. */
    boolean release() {
        Snapshot latest = table.log().latest();
        if (Markers.claimOn(latest) != claim.version()) {
            return false;
        }
        Transaction release = Transaction.begin(latest);
        release.stage(Markers.release());
        release.record(abort());
        return landed(release.commit(RESOLVER, CommitCoordinator.NONE)).isPresent();
    }

    /** Commits to the primary that the transaction can no longer commit, which has no effect if it already has. */
    void fence() {
        primary().ifPresent(primary -> {
            Transaction fence = Transaction.begin(primary);
            fence.record(abort());
            landed(fence.commit(RESOLVER, new CommitCoordinator() {
                @Override
                public CommitDraft complete(Snapshot previous, CommitDraft draft) {
                    return draft.plus(List.of(Markers.fence(previous.version() + 1)));
                }
            }));
        });
    }

    /** The table as it will be once the pending actions are published. */
    Snapshot asPublished(Snapshot decided) {
        return claim.publication(table, decided).appliedTo(table);
    }

    /** False if another engine has made a conflicting change since the claim. */
    boolean canBePublished() {
        try {
            Transaction.validateChanges(whenClaimed(), claim.pending().actions(), table);
            return true;
        } catch (DeltaException failure) {
            if (failure.code() == ErrorCode.CONFLICT) {
                return false;
            }
            throw failure;
        }
    }

    private Snapshot whenClaimed() {
        return table.version() == claim.version() ? table : table.earlier(claim.version());
    }

    private Optional<Snapshot> primary() {
        Location near = table.log().location().resolveEncoded(claim.primary().path());
        Location named = near.resolveEncoded(claim.primary().location());
        // Only local folders have links, and a copy of a remote lake must not reach back to its original.
        return primaryAt(near)
                .or(() ->
                        near.isLocal() && named.isLocal() && !named.equals(near) ? primaryAt(named) : Optional.empty());
    }

    /** A table that is older than the transaction was put back from a backup, and knows nothing of it. */
    private Optional<Snapshot> primaryAt(Location location) {
        return new DeltaLog(table.log().storage(), location)
                .findLatest()
                .filter(found -> found.metadata().id().equals(claim.primary().tableId())
                        && found.version() >= claim.primary().version());
    }

    private Operation abort() {
        return Operation.named("TRANSACTION ABORT").with("transaction", Long.toString(claim.transaction()));
    }

    /** None of these commits is the caller's own, so one whose outcome is unknown is an ordinary failure of storage. */
    private static Optional<Snapshot> landed(CommitOutcome outcome) {
        if (outcome instanceof CommitOutcome.Unknown unknown) {
            throw ErrorCode.STORAGE.exception(
                    unknown.failure(),
                    "Storage failed while a transaction over several tables was being settled. Try again.");
        }
        return outcome instanceof CommitOutcome.Committed committed
                ? Optional.of(committed.snapshot())
                : Optional.empty();
    }
}
