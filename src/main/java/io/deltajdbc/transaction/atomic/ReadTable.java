package io.deltajdbc.transaction.atomic;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import java.util.function.Predicate;

/**
 * A table that a serializable transaction has read and not changed.
 *
 * @param wasRead passes the files that were read, or would have been
 */
public record ReadTable(VisibleVersion version, Predicate<AddFile> wasRead) {
    /** Fails with CONFLICT if what was read has changed, or is about to. */
    public void validate() {
        validate(0);
    }

    /** @param own a transaction whose claim is no obstacle: it writes to this table under another name */
    void validate(long own) {
        Snapshot base = version.snapshot();
        Snapshot latest = base.log().findLatest().orElse(base);
        ClaimedTable.of(latest)
                .filter(claimed -> claimed.claim().transaction() != own)
                .ifPresent(claimed -> {
                    // Waiting could close a circle, since the claim's owner may have read what this transaction has
                    // claimed.
                    Recovery.makeWay(claimed, claimed.claim().time());
                    throw ErrorCode.CONFLICT.exception(
                            "Nothing was committed, because another transaction is changing the table at %s, which this one read. Run the transaction again.",
                            base.log().location());
                });
        Transaction.validateReads(base, wasRead, latest);
    }
}
