package io.deltajdbc.write.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.deltajdbc.json.Json;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.types.DataType;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What this process knows of one key's values in a table's data files. Those never change, so nothing goes stale. */
public final class KeyCache {
    private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 1L << 30);
    private static final int BYTES_PER_ENTRY = 300;

    /**
     * A file is hashed once searching it has taken this long for each of its rows. One whose keys are in order is quick to
     * search, so that only a process which keeps doing so waits for its hashes.
     */
    private static final double NANOS_WORTH_HASHING = 40;

    private static final Cache<Entry, Known> FILES = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES)
            .<Entry, Known>weigher((entry, known) -> BYTES_PER_ENTRY
                    + (known.hashes() == null ? 0 : known.hashes().bytes()))
            .executor(Runnable::run)
            .build();

    private record Known(@Nullable KeyHashes hashes, double searchNanosPerRow) {}

    private record Entry(String reading, String path, long size, long modificationTime, PartitionValues partition) {}

    /** All that decides which values are read from a file. */
    private final String reading;

    /** @param zone the one in which partition values are read */
    public KeyCache(Snapshot table, Key key, ZoneId zone) {
        List<DataType> types = key.columns().names().stream()
                .map(name -> table.schema().find(name).orElseThrow().type())
                .toList();
        this.reading = Json.write(List.of(
                table.log().location().toString(),
                table.metadata().id(),
                key.columns().physicalNames(),
                types.toString(),
                zone.getId()));
    }

    /** Whether the hashes of so many rows can be kept, rather than push each other out. */
    public static boolean hasRoomFor(long rows) {
        return KeyHashes.bytesFor(rows) < MOST_BYTES / 4 * 3;
    }

    /** False only if the file is known to hold none of the keys. */
    public boolean mayHoldAny(AddFile file, long[] keys) {
        return find(file).map(hashes -> hashes.mayHoldAny(keys)).orElse(true);
    }

    public void noteSearch(List<AddFile> files, long nanos) {
        Known search = new Known(null, (double) nanos / Math.max(1, AddFile.knownRows(files)));
        for (AddFile file : files) {
            FILES.asMap()
                    .merge(
                            entry(file),
                            search,
                            (known, more) ->
                                    new Known(known.hashes(), known.searchNanosPerRow() + more.searchNanosPerRow()));
        }
    }

    public boolean isWorthHashing(AddFile file) {
        Known known = FILES.getIfPresent(entry(file));
        return known != null && known.hashes() == null && known.searchNanosPerRow() >= NANOS_WORTH_HASHING;
    }

    /** @param hashes at least those of all the file's rows, deleted ones included */
    public void put(AddFile file, KeyHashes hashes) {
        FILES.put(entry(file), new Known(hashes, 0));
    }

    /** Gives a file's hashes to another that has only values of the first. */
    public void pass(AddFile from, AddFile to) {
        find(from).ifPresent(hashes -> {
            // The change may be rolled back, so the old file keeps its entry unless that crowds the cache.
            if (hashes.bytes() > MOST_BYTES / 64) {
                FILES.invalidate(entry(from));
            }
            put(to, hashes);
        });
    }

    private Optional<KeyHashes> find(AddFile file) {
        return Optional.ofNullable(FILES.getIfPresent(entry(file))).map(Known::hashes);
    }

    private Entry entry(AddFile file) {
        return new Entry(reading, file.path(), file.size(), file.modificationTime(), file.partitionValues());
    }
}
