package io.deltajdbc.log.snapshot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map, in order of insertion, that is cheap to change a little: the changed map shares a large base, and
 * copies only a small layer of recent changes.
 */
public final class LayeredMap<K, V> {
    private static final int SMALLEST_LAYER = 32;

    private final Map<K, V> base;
    private final Map<K, V> added;
    /** The keys of the base that have been removed or replaced. */
    private final Set<K> hidden;

    private volatile @Nullable List<V> values;

    LayeredMap() {
        this(Map.of(), Map.of(), Set.of());
    }

    private LayeredMap(Map<K, V> base, Map<K, V> added, Set<K> hidden) {
        this.base = base;
        this.added = added;
        this.hidden = hidden;
    }

    public Optional<V> get(K key) {
        V recent = added.get(key);
        return Optional.ofNullable(recent != null || hidden.contains(key) ? recent : base.get(key));
    }

    /** The same list each time. */
    public List<V> values() {
        List<V> known = values;
        if (known == null) {
            List<V> all = new ArrayList<>(size());
            forEach((key, value) -> all.add(value));
            known = Collections.unmodifiableList(all);
            values = known;
        }
        return known;
    }

    int size() {
        return base.size() - hidden.size() + added.size();
    }

    Editor edit() {
        return new Editor();
    }

    private void forEach(BiConsumer<K, V> visitor) {
        base.forEach((key, value) -> {
            if (hidden.isEmpty() || !hidden.contains(key)) {
                visitor.accept(key, value);
            }
        });
        added.forEach(visitor);
    }

    /** Collects changes. It is not to be used after {@link #build}. */
    final class Editor {
        private LayeredMap<K, V> draft = LayeredMap.this;
        private boolean changed;

        public Optional<V> get(K key) {
            return draft.get(key);
        }

        void put(K key, V value) {
            hide(key);
            draft.added.put(key, value);
        }

        void remove(K key) {
            if (get(key).isPresent()) {
                hide(key);
                draft.added.remove(key);
            }
        }

        LayeredMap<K, V> build() {
            // This size balances copying the layer at each change against rebuilding the base now and then.
            if (!changed || draft.added.size() + draft.hidden.size() <= SMALLEST_LAYER + 2 * Math.sqrt(base.size())) {
                return draft;
            }
            Map<K, V> flat = draft.added;
            if (!base.isEmpty()) {
                flat = new LinkedHashMap<>(draft.size() * 4 / 3 + 1);
                draft.forEach(flat::put);
            }
            return new LayeredMap<>(flat, Map.of(), Set.of());
        }

        private void hide(K key) {
            if (!changed) {
                changed = true;
                draft = new LayeredMap<>(base, new LinkedHashMap<>(added), new HashSet<>(hidden));
            }
            if (base.containsKey(key)) {
                draft.hidden.add(key);
            }
        }
    }
}
