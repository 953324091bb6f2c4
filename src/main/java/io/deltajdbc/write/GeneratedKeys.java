package io.deltajdbc.write;

import io.deltajdbc.types.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a statement's new rows have in the columns that its caller asked for, in the order of the rows. */
public record GeneratedKeys(StructType schema, Iterable<List<@Nullable Object>> rows) {
    public static final GeneratedKeys NONE = new GeneratedKeys(StructType.of(), List.of());
}
