package io.deltajdbc.transaction;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.CommitCoordinator;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.transaction.atomic.Recovery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Commits tables one after another. Of one table that is the ordinary commit; of several it is not atomic. */
final class SequentialCommit {
    private SequentialCommit() {}

    /** A failure after one has been committed is COMMIT_OUTCOME_UNKNOWN, since running the whole again would repeat that part. */
    static Map<Table, Snapshot> run(Map<Table, Transaction> written, Author author, Consumer<Runnable> hooks) {
        Map<Table, Snapshot> committed = new LinkedHashMap<>();
        try {
            // The first table is validated by its own commit.
            written.values().stream().skip(1).forEach(Transaction::validate);
            written.forEach((table, transaction) -> {
                CommitCoordinator coordinator =
                        committed.isEmpty() ? Recovery.afterClaims(hooks) : Recovery.afterClaimsUninterruptibly(hooks);
                committed.put(table, transaction.commit(author, coordinator).orThrow());
            });
            return committed;
        } catch (DeltaException failure) {
            boolean inDoubt = written.size() > 1 && failure.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN;
            throw inDoubt || !committed.isEmpty()
                    ? partialCommit(failure, List.copyOf(written.keySet()), committed.size())
                    : failure;
        }
    }

    private static DeltaException partialCommit(DeltaException failure, List<Table> changed, int committed) {
        List<Table> lost = new ArrayList<>(changed.subList(committed, changed.size()));
        String unknown = failure.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN ? " Unknown: " + lost.remove(0) + "." : "";
        return ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                failure,
                "The commit of %s failed. Committed: %s.%s Not committed: %s. Do not run the whole transaction again, which would repeat what was committed. %s",
                changed.get(committed),
                names(changed.subList(0, committed)),
                unknown,
                names(lost),
                failure.code() == ErrorCode.CONFLICT ? "Another writer came first." : failure.getMessage());
    }

    private static String names(List<Table> tables) {
        return tables.isEmpty()
                ? "none"
                : String.join(", ", tables.stream().map(Table::toString).toList());
    }
}
