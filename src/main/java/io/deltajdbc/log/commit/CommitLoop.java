package io.deltajdbc.log.commit;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.ActionJson;
import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.checkpoint.CheckpointWriter;
import io.deltajdbc.log.checkpoint.LogCleaner;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.LogReader;
import io.deltajdbc.log.snapshot.LogSegment;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.log.snapshot.SnapshotCache;
import io.deltajdbc.log.snapshot.TableVersion;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.lang.System.Logger.Level;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;

/** The one way in which a version comes to be: refresh, check for conflicts, and put the next commit if it is absent. */
final class CommitLoop {
    /** Each lost attempt means that another writer has got ahead, so this is only a guard against starving. */
    private static final int MOST_ATTEMPTS = 10_000;

    private final Proposal proposal;
    private final Snapshot base;
    private final DeltaLog log;
    private final Storage storage;
    private final UUID id = UUID.randomUUID();
    private boolean mayHaveLanded;

    CommitLoop(Proposal proposal) {
        this.proposal = proposal;
        this.base = proposal.base();
        this.log = base.log();
        this.storage = log.storage();
    }

    CommitOutcome run() {
        try {
            storage.sync(log.location(), proposal.newFiles());
        } catch (DeltaException e) {
            if (e.code() != ErrorCode.PATH_NOT_FOUND) {
                throw e;
            }
            return conflicted(
                    "its new files were removed meanwhile, as by DROP TABLE or a VACUUM that retains nothing");
        }
        long checked = base.version();
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Snapshot latest = log.findLatest().orElseGet(() -> new Snapshot(log, TableVersion.NONE));
            long first = checked + 1;
            Optional<String> conflict = replacement(latest).or(() -> conflictBetween(first, latest.version()));
            if (conflict.isPresent()) {
                return conflicted(conflict.get());
            }
            checked = latest.version();
            Optional<CommitOutcome> outcome = attempt(latest);
            if (outcome.isPresent()) {
                return outcome.get();
            }
        }
        return conflicted("other writers took each of " + MOST_ATTEMPTS + " versions first");
    }

    /** Whether the new files have to stay, however {@link #run} has ended. */
    boolean mayHaveLanded() {
        return mayHaveLanded;
    }

    private Optional<String> replacement(Snapshot latest) {
        if (base.version() < 0) {
            return latest.version() < 0 ? Optional.empty() : Optional.of("another writer created the table first");
        }
        boolean same = latest.version() >= base.version()
                && latest.metadata().id().equals(base.metadata().id())
                && (latest.origin().equals(base.origin()) || !base.origin().isReplaced(storage));
        return same ? Optional.empty() : Optional.of("the table was dropped or replaced meanwhile");
    }

    private Optional<String> conflictBetween(long first, long last) {
        if (first > last) {
            return Optional.empty();
        }
        ConflictChecker checker = new ConflictChecker(proposal);
        return LongStream.rangeClosed(first, last)
                .mapToObj(version -> conflictWith(version, checker))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<String> conflictWith(long version, ConflictChecker checker) {
        Location file = log.commitFile(version);
        if (storage.status(file).isEmpty()) {
            return Optional.of("version " + version + " was committed meanwhile, and has been cleaned from the log");
        }
        Commit winner = new Commit(version, Instant.EPOCH, new LogReader(log).read(file));
        String operation =
                winner.info().text("operation").map(name -> " (" + name + ")").orElse("");
        return checker.conflictWith(winner).map(what -> "the concurrent version " + version + operation + " " + what);
    }

    /** Empty if another writer took the version. */
    private Optional<CommitOutcome> attempt(Snapshot previous) {
        List<Action> actions = CommitContent.following(previous, proposal, id);
        byte[] content =
                ActionJson.lines(actions.stream().map(ActionJson::write).toList());
        Location file = log.commitFile(previous.version() + 1);
        TableVersion next =
                new TableVersion(previous.version() + 1, previous.state().with(actions), LogSegment.NONE);
        mayHaveLanded = true;
        try {
            // A name is also free in a log that was dropped or cleaned up since, where the commit would be lost.
            mayHaveLanded = storage.putIfAbsent(
                    file,
                    content,
                    () -> previous.version() < 0 || previous.origin().stands(storage));
        } catch (RuntimeException failure) {
            try {
                mayHaveLanded = holds(file, content, failure);
            } catch (RuntimeException second) {
                failure.addSuppressed(second);
                return Optional.of(new CommitOutcome.Unknown(ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                        failure,
                        "Version %d of the table at %s may or may not have been committed. Look at DESCRIBE HISTORY before running it again. %s",
                        next.number(),
                        log.location(),
                        failure.getMessage())));
            }
            if (!mayHaveLanded) {
                throw failure;
            }
        }
        return mayHaveLanded
                ? Optional.of(new CommitOutcome.Committed(followUp(previous, next, content)))
                : Optional.empty();
    }

    private boolean holds(Location file, byte[] content, RuntimeException failure) {
        boolean absent = storage.status(file).isEmpty();
        if (absent && failure instanceof DeltaException doubt && doubt.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN) {
            throw ErrorCode.STORAGE.exception("%s is not there yet, but may still be on its way.", file);
        }
        if (absent || !Arrays.equals(storage.read(file), content)) {
            return false;
        }
        storage.sync(log.location(), List.of(file));
        return true;
    }

    /** Nothing here may fail the commit. */
    private Snapshot followUp(Snapshot previous, TableVersion next, byte[] content) {
        Snapshot committed = new Snapshot(log, next);
        try {
            FileStatus file = storage.status(log.commitFile(next.number())).orElseThrow();
            LogSegment origin = previous.origin().then(file).endingAt(file, content);
            committed = remember(next, origin);
            if (next.number() > 0 && next.number() % committed.metadata().get(TableProperty.CHECKPOINT_INTERVAL) == 0) {
                committed = remember(next, origin.withCheckpoint(new CheckpointWriter(committed).write()));
                new LogCleaner(committed).clean(Instant.now());
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            System.getLogger(CommitLoop.class.getName())
                    .log(Level.DEBUG, "Skipped the checkpoint or clean-up of " + committed, e);
        }
        return committed;
    }

    private Snapshot remember(TableVersion next, LogSegment origin) {
        TableVersion version = new TableVersion(next.number(), next.state(), origin);
        SnapshotCache.SHARED.advance(log, version);
        return new Snapshot(log, version);
    }

    private CommitOutcome conflicted(String cause) {
        return new CommitOutcome.Conflicted(ErrorCode.CONFLICT.exception(
                "Nothing was committed to the table at %s, because %s. Run the transaction again.",
                log.location(), cause));
    }
}
