package io.deltajdbc.transaction.identity;

import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.HighWaterMarks;
import io.deltajdbc.log.snapshot.LogReader;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import io.deltajdbc.write.IdentityColumn;
import java.time.Instant;
import java.util.Optional;

/**
 * Consecutive values of an identity column that lie below its high-water mark, and that no row has been given.
 *
 * @param next the column as it stands before the first of them
 * @param version the last at which that was known to hold
 * @param definition the table's at that version
 */
record IdentityBlock(IdentityColumn next, long last, long version, Metadata definition) {
    long size() {
        return next.countUntil(last);
    }

    IdentityBlock first(long count) {
        return new IdentityBlock(next, next.value(count - 1), version, definition);
    }

    IdentityBlock startingAt(IdentityColumn position) {
        return new IdentityBlock(next.past(position), last, version, definition);
    }

    /**
     * The block as of a later version, unless the sequence may have been started over meanwhile.
     *
     * @param mostCommits how many are worth reading to find that out
     */
    // Snapshots share their definition until a commit brings another, so the same object proves that none has.
    @SuppressWarnings("ReferenceEquality")
    Optional<IdentityBlock> confirmedAt(Snapshot pinned, long mostCommits) {
        Snapshot table =
                pinned.version() >= version ? pinned : pinned.log().findLatest().orElse(pinned);
        boolean holds = table.version() >= version
                && (table.metadata() == definition
                        || (table.version() - version <= mostCommits && survivesUntil(table)));
        return holds ? Optional.of(new IdentityBlock(next, last, table.version(), table.metadata())) : Optional.empty();
    }

    private boolean survivesUntil(Snapshot table) {
        if (!table.metadata().id().equals(definition.id())) {
            return false;
        }
        Metadata current = definition;
        LogReader reader = new LogReader(table.log());
        for (long number = version + 1; number <= table.version(); number++) {
            Location file = table.log().commitFile(number);
            if (table.log().storage().status(file).isEmpty()) {
                return false;
            }
            Commit commit = new Commit(number, Instant.EPOCH, reader.read(file));
            for (Metadata later : commit.all(Metadata.class)) {
                if (HighWaterMarks.mayRestart(commit) || !continues(current, later)) {
                    return false;
                }
                current = later;
            }
        }
        // A folder that was put back from a backup has another history.
        return current.schema().equals(table.schema());
    }

    private boolean continues(Metadata earlier, Metadata later) {
        return HighWaterMarks.find(earlier.schema(), next.field())
                .filter(column -> HighWaterMarks.continues(later.schema(), column))
                .isPresent();
    }
}
