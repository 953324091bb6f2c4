package io.deltajdbc.catalog.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.storage.ConditionalPut;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The numbered files under {@code _catalog/}. Each holds all the records, and the highest is the truth. A writer puts
 * the next one if it is absent, so of racing writers one wins and the others start again from its version.
 */
final class RecordStore {
    static final String FOLDER = "_catalog";

    private static final String SUFFIX = ".json";
    private static final int DIGITS = 20;
    private static final int VERSIONS_KEPT = 50;
    private static final Duration AGE_KEPT = Duration.ofHours(1);

    /** @param file null before the first version */
    private record Version(long number, @Nullable FileStatus file, Records records) {}

    private final Storage storage;
    private final Location root;
    private final Location folder;
    private final Version none;
    private volatile Version last;

    RecordStore(Storage storage, Location root) {
        this.storage = storage;
        this.root = root;
        this.folder = root.child(FOLDER);
        this.none = new Version(-1, null, Records.empty(root));
        this.last = none;
    }

    Records current() {
        return latest().records();
    }

    /** Stores what a function makes of the latest records. It is called again whenever another writer comes first. */
    void update(UnaryOperator<Records> change) {
        while (true) {
            Version base = latest();
            Records changed = change.apply(base.records());
            if (changed.sameAs(base.records())) {
                return;
            }
            if (!storage.commitsAreSafe(folder)) {
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "Cannot write to %s: its storage cannot promise that only one of two racing writers wins.",
                        folder);
            }
            if (putAfter(base, changed.toJson().getBytes(UTF_8))) {
                removeOldVersions(base.number() + 1);
                return;
            }
        }
    }

    private boolean putAfter(Version base, byte[] content) {
        // Old versions go oldest first, so while the base is there, the next number has never been freed.
        return new ConditionalPut(storage, file(base.number() + 1), content)
                .run(() -> base.file() == null ? versions().isEmpty() : isUnchanged(base.file()));
    }

    private Version latest() {
        Version known = last;
        if (known.file() != null && storage.status(file(known.number() + 1)).isEmpty() && isUnchanged(known.file())) {
            return known;
        }
        List<FileStatus> versions = storage.status(folder).isEmpty() ? List.of() : versions();
        Version loaded = versions.isEmpty() ? none : read(versions.get(versions.size() - 1));
        last = loaded;
        return loaded;
    }

    private boolean isUnchanged(FileStatus file) {
        return storage.status(file.location()).map(FileStatus::identity).equals(Optional.of(file.identity()));
    }

    private List<FileStatus> versions() {
        return storage.list(folder).stream()
                .filter(file -> isVersion(file.name()))
                .toList();
    }

    private Version read(FileStatus file) {
        try {
            JsonObject json = JsonObject.of(Json.parse(new String(storage.read(file.location()), UTF_8)));
            long format = json.number("format");
            if (format > Records.FORMAT) {
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "%s has catalog format %d, and this driver reads only up to %d. Use a newer driver.",
                        file.location(), format, Records.FORMAT);
            }
            return new Version(number(file), file, Records.of(root, json.list("entries")));
        } catch (IllegalArgumentException e) {
            throw ErrorCode.STORAGE.exception(
                    e,
                    "The catalog file %s is damaged: %s. Remove it to return to the version before it.",
                    file.location(),
                    e.getMessage());
        }
    }

    private void removeOldVersions(long newest) {
        try {
            Instant limit = Instant.now().minus(AGE_KEPT);
            versions().stream()
                    .takeWhile(file -> number(file) <= newest - VERSIONS_KEPT
                            && file.modified().isBefore(limit))
                    .forEachOrdered(file -> storage.delete(file.location()));
        } catch (DeltaException e) {
            System.getLogger(RecordStore.class.getName()).log(Level.DEBUG, "Left old catalog versions behind.", e);
        }
    }

    private Location file(long number) {
        String digits = Long.toString(number);
        return folder.child("0".repeat(DIGITS - digits.length()) + digits + SUFFIX);
    }

    private static boolean isVersion(String name) {
        return name.length() == DIGITS + SUFFIX.length()
                && name.startsWith("00")
                && name.endsWith(SUFFIX)
                && name.chars().limit(DIGITS).allMatch(c -> c >= '0' && c <= '9');
    }

    private static long number(FileStatus file) {
        return Long.parseLong(file.name().substring(0, DIGITS));
    }
}
