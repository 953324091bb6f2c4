package io.deltajdbc.catalog.folder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.deltajdbc.json.JsonObject;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Binds the catalog's records to JSON. Databind is loaded with this class. */
final class CatalogJson {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultPropertyInclusion(JsonInclude.Value.construct(Include.NON_NULL, Include.ALWAYS))
            .build();

    private CatalogJson() {}

    /** Throws IllegalArgumentException if the fields do not fit. */
    static <T> T bind(Map<String, @Nullable Object> fields, Class<T> type) {
        return MAPPER.convertValue(fields, type);
    }

    static Map<String, @Nullable Object> fieldsOf(Record value) {
        return JsonObject.of(MAPPER.convertValue(value, Map.class)).fields();
    }

    /** An array with a line for each element. */
    static String lines(List<?> values) {
        StringJoiner lines = new StringJoiner(",\n", "[\n", "\n]").setEmptyValue("[]");
        try {
            for (Object value : values) {
                lines.add(MAPPER.writeValueAsString(value));
            }
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        return lines.toString();
    }
}
