package io.deltajdbc.log.action;

import io.deltajdbc.json.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a writer says about its commit. The protocol allows any JSON here, so every field may be missing. */
public record CommitInfo(Map<String, @Nullable Object> fields) implements Action {
    public static final CommitInfo NONE = new CommitInfo(new LinkedHashMap<>());

    public static final String IN_COMMIT_TIMESTAMP = "inCommitTimestamp";
    public static final String TRANSACTION_ID = "txnId";

    /** How {@code engineInfo} begins in our own commits. */
    public static final String PRODUCT = "delta-jdbc";

    /** Our own field: the commit's actions, this one included. Nothing else shows a file that was cut at a line's end. */
    public static final String ACTION_COUNT = "numActions";

    /** A field such as {@code operation}, {@code userName}, {@code isolationLevel} or {@code engineInfo}. */
    public Optional<String> text(String name) {
        return Optional.ofNullable(fields.get(name)).map(CommitInfo::asText);
    }

    /** A field such as {@code readVersion}. */
    public Optional<Long> number(String name) {
        return fields.get(name) instanceof Number number ? Optional.of(number.longValue()) : Optional.empty();
    }

    /** A field such as {@code isBlindAppend}. */
    public Optional<Boolean> flag(String name) {
        return fields.get(name) instanceof Boolean flag ? Optional.of(flag) : Optional.empty();
    }

    /** A field such as {@code operationParameters}, {@code operationMetrics} or {@code job}, its values as text. */
    public Optional<Map<String, @Nullable String>> texts(String name) {
        if (!(fields.get(name) instanceof Map<?, ?> object)) {
            return Optional.empty();
        }
        Map<String, @Nullable String> texts = new LinkedHashMap<>();
        object.forEach((key, value) -> texts.put(String.valueOf(key), value == null ? null : asText(value)));
        return Optional.of(Collections.<String, @Nullable String>unmodifiableMap(texts));
    }

    private static String asText(Object value) {
        return value instanceof String text ? text : Json.write(value);
    }
}
