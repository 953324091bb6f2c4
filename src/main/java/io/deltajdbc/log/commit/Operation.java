package io.deltajdbc.log.commit;

import io.deltajdbc.json.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A statement as the history shows it, in Spark's words: {@code Operation.named("WRITE").with("mode", "Append")}. */
public record Operation(String name, Map<String, String> parameters, Map<String, Long> metrics) {
    public Operation {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        metrics = Collections.unmodifiableMap(new LinkedHashMap<>(metrics));
    }

    public static Operation named(String name) {
        return new Operation(name, Map.of(), Map.of());
    }

    /** Adds a parameter. A number, a Boolean, a List or a Map becomes JSON text, as it does in Spark. */
    public Operation with(String parameter, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(parameter, value instanceof String text ? text : Json.write(value));
        return new Operation(name, changed, metrics);
    }

    public Operation withMetric(String metric, long value) {
        Map<String, Long> changed = new LinkedHashMap<>(metrics);
        changed.put(metric, value);
        return new Operation(name, parameters, changed);
    }
}
