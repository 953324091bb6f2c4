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
import java.util.Objects;
import java.util.Optional;

/** What this process knows of one key's values in a table's data files. Those never change, so nothing goes stale. */
public final class KeyCache {
    private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 1L << 30);
    private static final int BYTES_PER_ENTRY = 300;

    /** Empty for a file that has been searched once, and is worth hashing if it is needed again. */
    private static final Cache<Entry, Optional<KeyHashes>> FILES = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES)
            .<Entry, Optional<KeyHashes>>weigher((entry, hashes) ->
                    BYTES_PER_ENTRY + hashes.map(KeyHashes::bytes).orElse(0))
            .executor(Runnable::run)
            .build();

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

    public Optional<KeyHashes> find(AddFile file) {
        return Objects.requireNonNullElse(FILES.getIfPresent(entry(file)), Optional.empty());
    }

    /** Notes that the file is needed, and tells whether it was needed before and still has no hashes. */
    public boolean isMissedAgain(AddFile file) {
        Optional<KeyHashes> known = FILES.asMap().putIfAbsent(entry(file), Optional.empty());
        return known != null && known.isEmpty();
    }

    /** @param hashes at least those of all the file's rows, deleted ones included */
    public void put(AddFile file, KeyHashes hashes) {
        FILES.put(entry(file), Optional.of(hashes));
    }

    /** Has the files that took over another's rows, and no others, take over its hashes. */
    public void pass(AddFile from, List<AddFile> to) {
        if (to.size() == 1) {
            find(from).ifPresent(hashes -> {
                // The change may be rolled back, so the old file keeps its share unless that crowds the cache.
                if (hashes.bytes() > MOST_BYTES / 64) {
                    FILES.invalidate(entry(from));
                }
                put(to.get(0), hashes);
            });
        }
    }

    private Entry entry(AddFile file) {
        return new Entry(reading, file.path(), file.size(), file.modificationTime(), file.partitionValues());
    }
}
