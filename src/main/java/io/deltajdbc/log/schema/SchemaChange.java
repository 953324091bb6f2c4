package io.deltajdbc.log.schema;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.FieldMetadata;
import io.deltajdbc.types.IntervalType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Checks a new schema against the files written under the old one, and completes it: each field keeps or gets its
 * column mapping, and widened types are noted.
 */
public final class SchemaChange {
    /** Whether types may be widened. */
    public enum Widening {
        ALLOWED,
        REFUSED
    }

    private static final String MAPPING_KEYS = "delta.columnMapping.";

    private final ColumnMapping oldMapping;
    private final ColumnMapping mapping;
    private final Widening widening;
    private long lastColumnId;

    public SchemaChange(ColumnMapping oldMapping, ColumnMapping mapping, long lastColumnId, Widening widening) {
        this.oldMapping = oldMapping;
        this.mapping = mapping;
        this.lastColumnId = lastColumnId;
        this.widening = widening;
    }

    /** @param old without fields if no old file stays */
    public StructType apply(StructType old, StructType changed) {
        lastColumnId = Math.max(lastColumnId, highestId(old));
        return struct(old, changed, List.of());
    }

    /**
     * For a table of which no file stays, under the mapping that it had. A column that keeps its name and type keeps its
     * mapping too, so that other engines' change feeds can read the removed files.
     */
    public StructType replace(StructType old, StructType changed) {
        long lastOldId = lastColumnId;
        StructType mappedAnew = apply(StructType.of(), changed);
        lastColumnId = Math.max(lastOldId, highestId(old));
        List<StructField> kept = old.fields().stream()
                .filter(field -> changed.find(field.name())
                        .filter(found -> Types.plain(found.type()).equals(Types.plain(field.type())))
                        .isPresent())
                .toList();
        return apply(new StructType(kept), mappedAnew);
    }

    public long lastColumnId() {
        return lastColumnId;
    }

    /** Whether the protocol's type widening leads from one type to the other. */
    public static boolean widens(DataType from, DataType to) {
        TypeKind kind = from.kind();
        if (to instanceof DecimalType wide) {
            DecimalType narrow = from instanceof DecimalType decimal
                    ? decimal
                    : new DecimalType(kind == TypeKind.BIGINT ? 20 : 10, 0);
            return (kind == TypeKind.DECIMAL || kind.isIntegral())
                    && !from.equals(to)
                    && wide.scale() >= narrow.scale()
                    && wide.precision() - wide.scale() >= narrow.precision() - narrow.scale();
        }
        return switch (to.kind()) {
            case SMALLINT, INT, BIGINT -> kind.isIntegral() && kind.compareTo(to.kind()) < 0;
            case DOUBLE -> kind == TypeKind.FLOAT || (kind.isIntegral() && kind != TypeKind.BIGINT);
            case TIMESTAMP_NTZ -> kind == TypeKind.DATE;
            default -> false;
        };
    }

    private StructType struct(StructType old, StructType changed, List<String> path) {
        Map<String, StructField> oldByStoredName = new HashMap<>();
        old.fields().forEach(field -> oldByStoredName.put(storedName(field), field));
        List<@Nullable StructField> origins = new ArrayList<>();
        changed.fields().forEach(field -> origins.add(oldByStoredName.remove(storedName(field))));
        List<StructField> fields = new ArrayList<>();
        for (int index = 0; index < changed.size(); index++) {
            StructField field = changed.field(index);
            StructField origin = origins.get(index);
            if (origin == null) {
                // A type that was merged or rebuilt may have lost its fields' mapping, or have another table's.
                origin = old.find(field.name())
                        .map(named -> oldByStoredName.remove(storedName(named)))
                        .orElse(null);
            }
            fields.add(field(origin, field, Names.append(path, field.name())));
        }
        if (mapping == ColumnMapping.NONE && !oldByStoredName.isEmpty()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "Dropping or renaming the column %s needs column mapping. Set the table property 'delta.columnMapping.mode' to 'name' first.",
                    Names.dotted(Names.append(
                            path, oldByStoredName.values().iterator().next().name())));
        }
        return new StructType(fields);
    }

    private StructField field(@Nullable StructField origin, StructField field, List<String> path) {
        FieldMetadata metadata = withMapping(origin, field.metadata());
        List<Object> changes = new ArrayList<>();
        if (origin != null && origin.metadata().entries().get(FieldKeys.TYPE_CHANGES) instanceof List<?> earlier) {
            changes.addAll(earlier);
        }
        DataType type =
                type(origin == null ? PrimitiveType.VOID : origin.type(), field.type(), path, List.of(), changes);
        return field.withType(type)
                .withMetadata(
                        changes.isEmpty()
                                ? metadata.without(FieldKeys.TYPE_CHANGES)
                                : metadata.with(FieldKeys.TYPE_CHANGES, changes));
    }

    private FieldMetadata withMapping(@Nullable StructField origin, FieldMetadata given) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>(given.entries());
        entries.keySet().removeIf(key -> key.startsWith(MAPPING_KEYS));
        if (origin != null && oldMapping != ColumnMapping.NONE) {
            origin.metadata().entries().forEach((key, value) -> {
                if (key.startsWith(MAPPING_KEYS)) {
                    entries.put(key, value);
                }
            });
        } else if (mapping != ColumnMapping.NONE) {
            entries.put(FieldKeys.COLUMN_ID, ++lastColumnId);
            entries.put(FieldKeys.PHYSICAL_NAME, origin == null ? "col-" + UUID.randomUUID() : origin.name());
        }
        return new FieldMetadata(entries);
    }

    /** VOID stands for a type of which no values are stored, so that it may become any other. */
    private DataType type(DataType old, DataType type, List<String> path, List<String> inside, List<Object> changes) {
        boolean fresh = old == PrimitiveType.VOID;
        if (type instanceof StructType struct && (fresh || old instanceof StructType)) {
            return struct(old instanceof StructType before ? before : StructType.of(), struct, path);
        }
        if (type instanceof ArrayType array && (fresh || old instanceof ArrayType)) {
            DataType element = old instanceof ArrayType before ? before.element() : old;
            return new ArrayType(
                    type(element, array.element(), path, Names.append(inside, "element"), changes),
                    array.containsNull());
        }
        if (type instanceof MapType map && (fresh || old instanceof MapType)) {
            MapType before = old instanceof MapType known ? known : new MapType(old, old);
            return new MapType(
                    type(before.key(), map.key(), path, Names.append(inside, "key"), changes),
                    type(before.value(), map.value(), path, Names.append(inside, "value"), changes),
                    map.valueContainsNull());
        }
        // The protocol allows intervals, but Spark can no longer write to a table that has one.
        if (fresh && type instanceof IntervalType) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The column %s cannot have the type %s, which Spark refuses in a Delta table. Cast it to a number or a string.",
                    Names.dotted(path), type);
        }
        if (!fresh && !old.equals(BoundedStringType.erase(type))) {
            checkWidening(old, type, path);
            changes.add(new JsonObject()
                    .with("fromType", SchemaJson.toJson(old))
                    .with("toType", SchemaJson.toJson(type))
                    .with("fieldPath", inside.isEmpty() ? null : String.join(".", inside))
                    .fields());
        }
        return type;
    }

    private void checkWidening(DataType from, DataType to, List<String> path) {
        if (!widens(from, to)) {
            throw ErrorCode.SCHEMA_MISMATCH.exception(
                    "The column %s cannot change from %s to %s. Rewrite the table with CREATE OR REPLACE TABLE.",
                    Names.dotted(path), from, to);
        }
        if (widening == Widening.REFUSED) {
            throw ErrorCode.SCHEMA_MISMATCH.exception(
                    "Changing the column %s from %s to %s needs type widening. Set the table property 'delta.enableTypeWidening' to true first.",
                    Names.dotted(path), from, to);
        }
    }

    private String storedName(StructField field) {
        return oldMapping == ColumnMapping.NONE
                ? Names.fold(field.name())
                : field.metadata().text(FieldKeys.PHYSICAL_NAME).orElse('\0' + field.name());
    }

    private long highestId(StructType schema) {
        return Schemas.allFields(schema)
                .mapToLong(field -> oldMapping.fieldId(field).orElse(0))
                .max()
                .orElse(0);
    }
}
