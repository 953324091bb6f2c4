package io.deltajdbc.plan.value;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Caches compiled patterns and formats by their text, which a {@link JavaBody} is given with every row. Loading
 * Caffeine instead would add 60 ms to the first row of a query that uses one.
 */
public final class CompileCache<V> {
    private static final int CAPACITY = 256;

    private final Map<String, V> compiled = new ConcurrentHashMap<>();
    private final Function<String, V> compiler;

    /** The compiler's results must be immutable. */
    public CompileCache(Function<String, V> compiler) {
        this.compiler = compiler;
    }

    public V get(String text) {
        V value = compiled.get(text);
        if (value == null) {
            if (compiled.size() >= CAPACITY) {
                compiled.clear();
            }
            value = compiler.apply(text);
            compiled.put(text, value);
        }
        return value;
    }
}
