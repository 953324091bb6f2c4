package io.deltajdbc.log.action;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of an action that we do not interpret, such as tags. They are written back as they were read. */
public final class OtherFields {
    public static final OtherFields NONE = new OtherFields(new LinkedHashMap<>());

    private final Map<String, @Nullable Object> values;

    private OtherFields(Map<String, @Nullable Object> values) {
        this.values = values;
    }

    static OtherFields of(Map<String, @Nullable Object> values) {
        return values.isEmpty() ? NONE : new OtherFields(new LinkedHashMap<>(values));
    }

    public Map<String, @Nullable Object> values() {
        return Collections.<String, @Nullable Object>unmodifiableMap(values);
    }

    OtherFields with(String name, Object value) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new OtherFields(changed);
    }

    OtherFields without(String name) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(values);
        changed.remove(name);
        return of(changed);
    }

    OtherFields only(String name) {
        Object value = values.get(name);
        return value == null ? NONE : NONE.with(name, value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OtherFields fields && values.equals(fields.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
