package io.deltajdbc.transaction.atomic;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.transaction.atomic.ClaimedTable.Decision;
import java.util.Collection;
import java.util.List;

/**
 * A table as a reader is to see it: with all of each transaction over several tables, or with none of it.
 *
 * @param through the last version whose transaction it shows, which is not that of a claim that is still undecided
 * @param readsThroughClaim whether it has the actions of a claim that is decided and not yet published
 */
public record VisibleVersion(Snapshot snapshot, long through, boolean readsThroughClaim) {
    public static VisibleVersion of(Snapshot snapshot) {
        return new VisibleVersion(snapshot, snapshot.version(), false);
    }

    /**
     * The newest version that fits the tables which a reader has used already.
     *
     * @param recovers whether the reader may write, to settle a transaction that its owner has left
     */
    public static VisibleVersion choose(Snapshot latest, Collection<VisibleVersion> others, boolean recovers) {
        VisibleVersion newest = recovers ? recovered(latest, others) : read(latest, others);
        List<VisibleVersion> outrun = others.stream()
                .filter(other -> newest.outruns(other)
                        // A table that was put back from a backup is behind for good.
                        && other.snapshot
                                        .log()
                                        .findLatest()
                                        .map(Snapshot::version)
                                        .orElse(-1L)
                                >= Markers.required(newest.snapshot, other.snapshot))
                .toList();
        return outrun.isEmpty() ? newest : read(lastBefore(newest.snapshot, outrun), others);
    }

    /** Whether this has a transaction that the other lacks. */
    public boolean outruns(VisibleVersion other) {
        return Markers.required(snapshot, other.snapshot) > other.through;
    }

    /** Makes a transaction that builds on this version conflict with whatever ends the claim. */
    public void guard(Transaction transaction) {
        if (readsThroughClaim) {
            transaction.readTransactionVersion(Markers.release().applicationId());
        }
    }

    private static VisibleVersion recovered(Snapshot latest, Collection<VisibleVersion> others) {
        Snapshot table = latest;
        try {
            Recovery.finishSecondaries(table, Recovery.IN_FLIGHT);
            // A fence and a release are the most that one claim takes.
            for (int step = 0; step < 2 && advance(table); step++) {
                table = table.log().latest();
            }
        } catch (DeltaException failure) {
            Cancellation.checkCurrent();
            // Reading through the claim gives the same rows.
            System.getLogger(VisibleVersion.class.getName())
                    .log(System.Logger.Level.DEBUG, "Did not settle a transaction of " + table, failure);
        }
        return read(table, others);
    }

    private static boolean advance(Snapshot table) {
        return ClaimedTable.of(table)
                .filter(claimed -> Recovery.advance(
                        claimed, claimed.decision(), claimed.claim().time()))
                .isPresent();
    }

    private static VisibleVersion read(Snapshot table, Collection<VisibleVersion> others) {
        ClaimedTable claimed = ClaimedTable.of(table).orElse(null);
        if (claimed == null) {
            return of(table);
        }
        long claim = claimed.claim().version();
        if (!claimed.canBePublished()) {
            if (claimed.decision() instanceof Decision.Committed) {
                Warnings.raise(
                        "%s lacks its part of a transaction over several tables, because another engine has made a conflicting change. The commit of version %d lists the actions that were left out.",
                        table.log().location(), claim);
            }
            return of(table);
        }
        // A table that requires the claim proves that it was decided, and has the primary's vector clock.
        for (VisibleVersion other : others) {
            if (Markers.required(other.snapshot, table) == claim) {
                return new VisibleVersion(claimed.asPublished(other.snapshot), table.version(), true);
            }
        }
        if (claimed.decision() instanceof Decision.Committed committed) {
            VisibleVersion after = new VisibleVersion(claimed.asPublished(committed.primary()), table.version(), true);
            if (others.stream().noneMatch(after::outruns)) {
                return after;
            }
        }
        return new VisibleVersion(table, claim - 1, false);
    }

    /** Vector clocks only rise, so the search doubles its step back and then bisects. */
    private static Snapshot lastBefore(Snapshot latest, List<VisibleVersion> others) {
        long tooNew = latest.version();
        Snapshot fits = null;
        for (long step = 1; fits == null || tooNew - fits.version() > 1; step *= 2) {
            long version = fits == null ? Math.max(0, tooNew - step) : (fits.version() + tooNew) / 2;
            Snapshot candidate = earlier(latest, version == tooNew ? -1 : version);
            if (others.stream().anyMatch(of(candidate)::outruns)) {
                tooNew = version;
            } else {
                fits = candidate;
            }
        }
        return fits;
    }

    private static Snapshot earlier(Snapshot latest, long version) {
        try {
            return latest.earlier(version);
        } catch (DeltaException failure) {
            throw failure.code() == ErrorCode.VERSION_NOT_FOUND
                    ? ErrorCode.CONFLICT.exception(
                            failure,
                            "The log of %s no longer has a version that fits what this transaction has read. Run the transaction again.",
                            latest.log().location())
                    : failure;
        }
    }
}
