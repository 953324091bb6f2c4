package io.deltajdbc.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A starving statement's request that other writers of a table wait for it. Optimistic commits favour the quickest
 * writer, so a slow one could otherwise lose for ever. The request is a file that expires; it is only advice, and no
 * guarantee depends on it.
 */
final class WriterPriority {
    private static final String FILE = DeltaLog.FOLDER + "/.turn";
    private static final Duration LONGEST = Duration.ofMinutes(1);

    private final DeltaLog log;
    private final Location file;

    WriterPriority(DeltaLog log) {
        this.log = log;
        this.file = log.location().child(FILE);
    }

    /** Asks for the turn, and tells whether it was free. */
    boolean take(Duration length) {
        try {
            return !isTaken()
                    && log.exists()
                    && log.storage()
                            .putIfAbsent(
                                    file,
                                    Long.toString(Math.min(length.toMillis(), LONGEST.toMillis()))
                                            .getBytes(UTF_8));
        } catch (DeltaException e) {
            return ignore(e);
        }
    }

    boolean isTaken() {
        try {
            Optional<FileStatus> request = log.storage().status(file);
            if (request.isEmpty()) {
                return false;
            }
            long millis =
                    Math.min(Long.parseLong(new String(log.storage().read(file, 0, 18), UTF_8)), LONGEST.toMillis());
            // A request from the future, by a wrong clock, must expire too.
            if (Duration.between(request.get().modified(), Instant.now()).abs().toMillis() < millis) {
                return true;
            }
        } catch (DeltaException e) {
            return ignore(e);
        } catch (NumberFormatException e) {
            ignore(e);
        }
        release();
        return false;
    }

    void release() {
        try {
            log.storage().delete(file);
        } catch (DeltaException e) {
            ignore(e);
        }
    }

    private boolean ignore(RuntimeException failure) {
        System.getLogger(WriterPriority.class.getName()).log(Level.DEBUG, "Ignored " + file + ".", failure);
        return false;
    }
}
