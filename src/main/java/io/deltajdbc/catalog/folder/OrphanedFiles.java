package io.deltajdbc.catalog.folder;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Recognizes the files that a writer leaves under a table's old name when it races a RENAME or DROP: it makes the
 * folder again, and fails only at its commit. Data files never count, since nothing tells them from a user's own
 * Parquet files.
 */
final class OrphanedFiles {
    private static final String UUID = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";
    private static final Pattern FOLDER = Pattern.compile("_delta_log|_sidecars|_change_data|[^=]+=.*");
    private static final Pattern DRAFT = Pattern.compile("draft-" + UUID + ".*");
    private static final Pattern IN_LOG = Pattern.compile("_last_checkpoint|\\.(\\d{20}|_last_checkpoint)\\..*\\.tmp");
    private static final Pattern DATA = Pattern.compile("(part-\\d+-|deletion_vector_)" + UUID + "\\..*");

    /** How long a writer that is still at work is given to fail, and to take its data files away. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final Duration PAUSE = Duration.ofMillis(10);

    private final Storage storage;
    private final Location folder;

    OrphanedFiles(Storage storage, Location folder) {
        this.storage = storage;
        this.folder = folder;
    }

    /** Whether the folder holds nothing else. */
    boolean areAll() {
        return contentsIfOnly(OrphanedFiles::isLeftover).isPresent();
    }

    /** Whether a writer that was killed has left data files here too. They stay, and the name gets another folder. */
    boolean includeStaleData() {
        Instant limit = Instant.now().minus(PATIENCE);
        return storage.status(folder).isPresent()
                && storage.status(folder.child(Folders.LOG)).isEmpty()
                && contentsIfOnly(found -> isLeftover(found)
                                || (DATA.matcher(found.name()).matches()
                                        && found.modified().isBefore(limit)))
                        .filter(contents -> !contents.stream().allMatch(OrphanedFiles::isLeftover))
                        .isPresent();
    }

    /** Renames another folder to this one's name, and tells whether it did. Nothing is deleted if anything must stay. */
    boolean replaceWith(Location other) {
        Instant start = Instant.now();
        while (!storage.rename(other, folder)) {
            Optional<List<FileStatus>> contents = contentsIfOnly(found -> isLeftover(found)
                    || (DATA.matcher(found.name()).matches() && found.modified().isAfter(start.minus(PATIENCE))));
            if (contents.isEmpty() || Instant.now().isAfter(start.plus(PATIENCE))) {
                return false;
            }
            if (!contents.get().stream().allMatch(OrphanedFiles::isLeftover) || !remove(contents.get())) {
                Cancellation.checkCurrent();
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        return true;
    }

    /** One at a time, so that a table which is created here meanwhile keeps its folders. */
    private boolean remove(List<FileStatus> contents) {
        for (int index = contents.size() - 1; index >= 0; index--) {
            storage.delete(contents.get(index).location());
        }
        return storage.delete(folder);
    }

    /** All that is below the folder, each folder before its children, unless something fails the test. */
    private Optional<List<FileStatus>> contentsIfOnly(Predicate<FileStatus> test) {
        if (storage.status(folder)
                .filter(found -> !found.isFolder() || found.isLink())
                .isPresent()) {
            return Optional.empty();
        }
        List<FileStatus> passed = new ArrayList<>();
        List<FileStatus> failed = new ArrayList<>();
        storage.walk(folder, found -> {
            (test.test(found) ? passed : failed).add(found);
            return failed.isEmpty();
        });
        return failed.isEmpty() ? Optional.of(passed) : Optional.empty();
    }

    private static boolean isLeftover(FileStatus found) {
        Pattern names =
                found.isFolder() ? FOLDER : found.location().parent().name().equals(Folders.LOG) ? IN_LOG : DRAFT;
        return !found.isLink() && names.matcher(found.name()).matches();
    }
}
