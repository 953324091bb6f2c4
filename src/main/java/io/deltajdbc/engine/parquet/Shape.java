package io.deltajdbc.engine.parquet;

import io.deltajdbc.types.DataType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a file stores a value, whichever of Parquet's layouts it uses for lists and maps. */
public sealed interface Shape {
    /**
     * @param type what Spark reads it as, if it can
     * @param stored what Parquet calls it
     */
    record Leaf(@Nullable DataType type, Form form, String stored) implements Shape {}

    /** Whether the executor yields a leaf as its own form of the type. */
    enum Form {
        EXACT,
        INT96,
        /** A timestamp in nanoseconds, which the executor would round. */
        NANOS,
        /** An unsigned number, another unit of time, or the like. */
        OTHER
    }

    record Struct(List<Field> fields) implements Shape {
        public Optional<Field> named(String name) {
            return fields.stream()
                    .filter(field -> field.name().equals(name))
                    .findFirst()
                    .or(() -> fields.stream()
                            .filter(field -> field.name().equalsIgnoreCase(name))
                            .findFirst());
        }

        public Optional<Field> numbered(int id) {
            return fields.stream()
                    .filter(field -> Integer.valueOf(id).equals(field.id()))
                    .findFirst();
        }
    }

    record Field(String name, @Nullable Integer id, Shape shape) {}

    /** A struct of one field in a list of the oldest layout, which the executor yields as the bare field. */
    record Wrapper(Field field) implements Shape {}

    record Array(Shape element) implements Shape {}

    record Map(Shape key, Shape value) implements Shape {}

    /** A group that is annotated as VARIANT. */
    record Variant(Struct group) implements Shape {}
}
