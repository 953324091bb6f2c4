package io.deltajdbc.log.commit;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.ConditionalPut;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.util.Optional;

/** Commits a version by writing its log file with storage's put-if-absent. */
final class FileSystemCommitter implements Committer {
    @Override
    public void checkCanCommit(DeltaLog log) {
        if (!log.storage().commitsAreSafe(log.location())) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "Cannot write to %s: its storage cannot promise that only one of two racing commits wins.",
                    log.location());
        }
    }

    @Override
    public Optional<Location> commit(Snapshot previous, byte[] content) {
        Storage storage = previous.log().storage();
        Location file = previous.log().commitFile(previous.version() + 1);
        // A name is also free in a log that was dropped or cleaned up since, where the commit would be lost.
        boolean won = new ConditionalPut(storage, file, content)
                .run(() -> previous.version() < 0 || previous.origin().stands(storage));
        return won ? Optional.of(file) : Optional.empty();
    }
}
