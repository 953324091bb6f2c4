package io.deltajdbc.plan.value;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.TypeKind;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Carries strings that are not UTF-8, which the executor cannot hold, from a scan to a file or to the user. Each becomes a
 * marker and its bytes in hexadecimal. That keeps equality and nothing else, so any other use of such a string fails.
 */
public final class EscapedStrings {
    public static final String REFUSAL =
            "A STRING with bytes that are not UTF-8 can be copied, shown and tested for equality,"
                    + " but not sorted, partitioned by or given to a function. CAST(... AS BINARY) gives its bytes."
                    + " To show one that comes late in a long result, add an ORDER BY of another column.";

    /** Random, so that no stored string holds it. */
    public static final String MARKER = UUID.randomUUID().toString();

    private EscapedStrings() {}

    public static boolean areNeededAfter(DeltaException error) {
        return error.code() == ErrorCode.NOT_SUPPORTED && error.getMessage().equals(REFUSAL);
    }

    public static String fromBytes(String bytes) {
        return "coalesce(try(decode(%1$s)), '%2$s' || hex(%1$s))".formatted(bytes, MARKER);
    }

    /** A CHAR column may have padded the digits. */
    public static String bytes(String text) {
        return "CASE WHEN starts_with(%1$s, '%2$s') THEN unhex(rtrim(substr(%1$s, %3$s))) ELSE encode(%1$s) END"
                .formatted(text, MARKER, MARKER.length() + 1);
    }

    /** The rows with U+FFFD for the bytes that are not UTF-8, as Spark shows them. */
    public static RowCursor shown(RowCursor rows) {
        return new RowCursor() {
            @Override
            public boolean next() {
                return rows.next();
            }

            @Override
            public @Nullable Object get(int column) {
                return show(rows.get(column));
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    private static @Nullable Object show(@Nullable Object value) {
        if (value instanceof String text && text.startsWith(MARKER)) {
            return new String(
                    HexFormat.of().parseHex(text.substring(MARKER.length()).strip()), StandardCharsets.UTF_8);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(EscapedStrings::show).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> shown = new LinkedHashMap<>();
            map.forEach((key, entry) -> shown.put(show(key), show(entry)));
            return shown;
        }
        return value;
    }

    public static boolean hasStrings(DataType type) {
        return type.contains(part -> part.kind() == TypeKind.STRING);
    }
}
