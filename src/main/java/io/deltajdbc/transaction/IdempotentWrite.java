package io.deltajdbc.transaction;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import java.util.Optional;

/** The {@code txnAppId} and {@code txnVersion} that make a replayed write a no-op. */
public record IdempotentWrite(String applicationId, long version) {
    public static Optional<IdempotentWrite> of(Settings settings) {
        Optional<String> application = settings.text(ConnectionProperty.TXN_APP_ID);
        Optional<Long> version = settings.number(ConnectionProperty.TXN_VERSION);
        if (application.isPresent() != version.isPresent()) {
            throw ErrorCode.INVALID_PROPERTY.exception(
                    "txnAppId and txnVersion work only together, and one of them is not set. Set both, or RESET the other.");
        }
        return application.map(id -> new IdempotentWrite(id, version.orElseThrow()));
    }

    /** @param committed without the open transaction's changes, whose statements all share one number */
    public boolean isReplayOn(Snapshot committed) {
        return committed.transactionVersion(applicationId).orElse(-1) >= version;
    }

    public void stageIn(Transaction transaction) {
        if (transaction.readTransactionVersion(applicationId).orElse(-1) < version) {
            transaction.stage(SetTransaction.of(applicationId, version));
        }
    }
}
