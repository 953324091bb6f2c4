package io.deltajdbc.write;

import io.deltajdbc.types.StructType;
import java.util.List;

/** The values that a statement's new rows have in the table's identity columns, in the order of the rows. */
public record GeneratedKeys(StructType schema, Iterable<List<Long>> rows) {
    public static final GeneratedKeys NONE = new GeneratedKeys(StructType.of(), List.of());
}
