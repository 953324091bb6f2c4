package io.deltajdbc.jdbc;

import io.deltajdbc.command.OutputColumn;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.types.StructType;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which generated keys a caller asked for.
 *
 * @param names the columns to return, or null for all identity columns
 */
record KeyRequest(@Nullable List<String> names) {
    static final KeyRequest NONE = new KeyRequest(List.of());
    private static final KeyRequest ALL = new KeyRequest(null);

    static KeyRequest of(int flag) throws SQLException {
        return switch (flag) {
            case Statement.RETURN_GENERATED_KEYS -> ALL;
            case Statement.NO_GENERATED_KEYS -> NONE;
            default -> throw Edge.invalid(flag + " is neither RETURN_GENERATED_KEYS nor NO_GENERATED_KEYS.");
        };
    }

    static KeyRequest of(int @Nullable [] positions) {
        return positions == null || positions.length == 0 ? NONE : ALL;
    }

    static KeyRequest of(String @Nullable [] names) {
        return names == null
                ? NONE
                : new KeyRequest(Arrays.stream(names).filter(Objects::nonNull).toList());
    }

    /** Whether the caller named just these columns, as jOOQ does for those of a RETURNING clause. */
    boolean names(List<OutputColumn> columns) {
        return names != null
                && names.equals(columns.stream().map(OutputColumn::label).toList());
    }

    /** The indexes of the identity columns to return. */
    int[] choose(StructType identities) {
        return names == null
                ? IntStream.range(0, identities.size()).toArray()
                : names.stream()
                        .mapToInt(identities::indexOf)
                        .filter(index -> index >= 0)
                        .toArray();
    }
}
