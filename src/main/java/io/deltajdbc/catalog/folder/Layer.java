package io.deltajdbc.catalog.folder;

import io.deltajdbc.storage.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Records that were put or removed, on top of an earlier layer. Only the layer of a change in the making is modified. */
final class Layer {
    private final @Nullable Layer below;

    /** Empty for a record that was removed. */
    private final NavigableMap<RecordKey, Optional<CatalogRecord>> changes = new TreeMap<>();

    private final Map<Location, Set<RecordKey>> keysByLocation = new HashMap<>();

    Layer(@Nullable Layer below) {
        this.below = below;
    }

    Optional<CatalogRecord> get(RecordKey key) {
        Optional<CatalogRecord> changed = changes.get(key);
        return changed != null ? changed : below == null ? Optional.empty() : below.get(key);
    }

    /** The records of one kind in one schema. */
    List<CatalogRecord> in(String kind, String schema) {
        RecordKey first = new RecordKey(kind, schema, "");
        RecordKey end = new RecordKey(kind, schema + '\0', "");
        Map<RecordKey, Optional<CatalogRecord>> found = new TreeMap<>();
        for (Layer layer = this; layer != null; layer = layer.below) {
            layer.changes.subMap(first, end).forEach(found::putIfAbsent);
        }
        return found.values().stream().flatMap(Optional::stream).toList();
    }

    /** The schemas and tables that lie in just this folder. */
    List<CatalogRecord> at(Location folder) {
        Set<RecordKey> keys = new TreeSet<>();
        for (Layer layer = this; layer != null; layer = layer.below) {
            keys.addAll(layer.keysByLocation.getOrDefault(folder, Set.of()));
        }
        return keys.stream()
                .flatMap(key -> get(key).stream())
                .filter(entry -> folder.equals(entry.location()))
                .toList();
    }

    void put(CatalogRecord entry) {
        changes.put(entry.key(), Optional.of(entry));
        if (entry.location() != null) {
            keysByLocation
                    .computeIfAbsent(entry.location(), folder -> new TreeSet<>())
                    .add(entry.key());
        }
    }

    void remove(RecordKey key) {
        if (below != null && below.get(key).isPresent()) {
            changes.put(key, Optional.empty());
        } else {
            changes.remove(key);
        }
    }

    /** The same records as one layer on top of a lower one, or of none. */
    Layer mergedDownTo(@Nullable Layer base) {
        Map<RecordKey, Optional<CatalogRecord>> all = new TreeMap<>();
        for (Layer layer = this; layer != null && !layer.equals(base); layer = layer.below) {
            layer.changes.forEach(all::putIfAbsent);
        }
        Layer merged = new Layer(base);
        all.forEach((key, entry) -> entry.ifPresentOrElse(merged::put, () -> merged.remove(key)));
        return merged;
    }

    /** Whether the other shows all that this layer changes. */
    boolean isHeldBy(Layer other) {
        return changes.entrySet().stream()
                .allMatch(change -> other.get(change.getKey()).equals(change.getValue()));
    }

    List<CatalogRecord> entries() {
        return changes.values().stream().flatMap(Optional::stream).toList();
    }

    List<RecordKey> removed() {
        return changes.keySet().stream().filter(key -> get(key).isEmpty()).toList();
    }

    /** The records of all kinds, in all schemas. */
    List<CatalogRecord> all() {
        return mergedDownTo(null).entries();
    }
}
