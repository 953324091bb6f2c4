package io.deltajdbc.log.snapshot;

import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An LRU cache of table versions, shared by all connections. An entry is not trusted: a connection checks through its
 * own storage that the version's log files are still there. The cache is bounded in versions and in data files, and its
 * soft references yield to a shortage of memory. Loading Caffeine instead would add 60 ms to the first row.
 */
public final class SnapshotCache {
    public static final SnapshotCache SHARED = new SnapshotCache();
    /** Stands for a table's latest version, whatever its number. */
    static final long LATEST = -1;

    private static final int MOST_VERSIONS = 256;
    private static final int BYTES_PER_FILE = 600;
    private static final long MOST_FILES = Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_FILE;

    private record Key(Location table, long version) {}

    private record Entry(SoftReference<TableVersion> version, long files, Set<Storage> checkedThrough) {}

    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long files;

    /** A storage that asks for the first time checks all the version's files, for damage and for its confinement. */
    Optional<TableVersion> find(DeltaLog log, long version) {
        Entry entry = entry(new Key(log.location(), version));
        TableVersion found = entry == null ? null : entry.version().get();
        if (entry == null || found == null) {
            return Optional.empty();
        }
        if (!entry.checkedThrough().contains(log.storage())) {
            if (!found.origin().isIntact(log.storage())) {
                return Optional.empty();
            }
            entry.checkedThrough().add(log.storage());
        }
        return Optional.of(found);
    }

    /** Keeps a version that was read from scratch. */
    void put(DeltaLog log, long version, TableVersion read) {
        Set<Storage> checkedThrough = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
        checkedThrough.add(log.storage());
        put(new Key(log.location(), version), read, checkedThrough);
    }

    /** Keeps a version that follows from an earlier one, unless a later one is known. */
    public synchronized void advance(DeltaLog log, TableVersion newer) {
        Key key = new Key(log.location(), LATEST);
        Entry entry = entries.get(key);
        TableVersion known = entry == null ? null : entry.version().get();
        if (entry == null
                || known == null
                || !known.state()
                        .metadata()
                        .id()
                        .equals(newer.state().metadata().id())) {
            put(log, LATEST, newer);
        } else if (known.number() <= newer.number()) {
            put(key, newer, entry.checkedThrough());
        }
    }

    public synchronized void forget(DeltaLog log) {
        Entry entry = entries.remove(new Key(log.location(), LATEST));
        files -= entry == null ? 0 : entry.files();
    }

    private synchronized @Nullable Entry entry(Key key) {
        return entries.get(key);
    }

    private synchronized void put(Key key, TableVersion version, Set<Storage> checkedThrough) {
        long size = (long) version.state().files().size()
                + version.state().tombstones().size();
        Entry replaced = entries.put(key, new Entry(new SoftReference<>(version), size, checkedThrough));
        files += size - (replaced == null ? 0 : replaced.files());
        Iterator<Entry> oldestFirst = entries.values().iterator();
        while (entries.size() > MOST_VERSIONS || (files > MOST_FILES && entries.size() > 2)) {
            files -= oldestFirst.next().files();
            oldestFirst.remove();
        }
    }
}
