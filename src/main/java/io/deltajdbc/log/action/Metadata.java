package io.deltajdbc.log.action;

import io.deltajdbc.log.property.Compression;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.log.schema.TableSchema;
import io.deltajdbc.types.StructType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's definition. A transaction validates and completes it when it is staged.
 *
 * @param id tells a table from another that had the same location
 * @param partitionColumns their logical names
 */
public record Metadata(
        String id,
        @Nullable String name,
        @Nullable String description,
        TableSchema storedSchema,
        List<String> partitionColumns,
        Map<String, String> properties,
        @Nullable Long createdTime,
        OtherFields other)
        implements Action {
    public Metadata {
        partitionColumns = List.copyOf(partitionColumns);
        properties = Collections.unmodifiableMap(new LinkedHashMap<>(properties));
    }

    /** The definition of a new table. */
    public static Metadata of(StructType schema) {
        return new Metadata(
                UUID.randomUUID().toString(),
                null,
                null,
                TableSchema.of(schema),
                List.of(),
                Map.of(),
                System.currentTimeMillis(),
                OtherFields.NONE);
    }

    public StructType schema() {
        return storedSchema.type();
    }

    public <T> T get(TableProperty<T> property) {
        return property.valueIn(properties);
    }

    public ColumnMapping columnMapping() {
        return get(TableProperty.COLUMN_MAPPING_MODE);
    }

    /** For new files. The protocol lets a writer fall back from a codec that it does not have. */
    public Compression compression() {
        return get(TableProperty.COMPRESSION_CODEC).flatMap(Compression::named).orElse(Compression.SNAPPY);
    }

    public Partitioning partitioning() {
        return new Partitioning(schema(), partitionColumns, columnMapping());
    }

    /** The columns for which its properties ask for statistics. */
    public List<LeafColumn> indexedColumns() {
        Partitioning partitioning = partitioning();
        Stream<LeafColumn> leaves = LeafColumn.allOf(schema(), columnMapping()).stream()
                .filter(leaf -> !partitioning.contains(leaf.path().get(0)));
        Optional<List<List<String>>> named = get(TableProperty.STATISTICS_COLUMNS);
        long count = get(TableProperty.INDEXED_COLUMNS);
        return named.isPresent()
                ? leaves.filter(leaf -> named.get().stream().anyMatch(leaf::isWithin))
                        .toList()
                : leaves.limit(count < 0 ? Long.MAX_VALUE : count).toList();
    }

    public Metadata withSchema(StructType schema) {
        return new Metadata(
                id, name, description, TableSchema.of(schema), partitionColumns, properties, createdTime, other);
    }

    public Metadata withPartitionColumns(List<String> columns) {
        return new Metadata(id, name, description, storedSchema, columns, properties, createdTime, other);
    }

    public Metadata withDescription(@Nullable String comment) {
        return new Metadata(id, name, comment, storedSchema, partitionColumns, properties, createdTime, other);
    }

    /** With these properties and no others. */
    public Metadata withProperties(Map<String, String> all) {
        return new Metadata(id, name, description, storedSchema, partitionColumns, all, createdTime, other);
    }

    /** Delta's own keys match whatever their case. */
    public Metadata withProperty(String key, String value) {
        Map<String, String> changed = new LinkedHashMap<>(properties);
        changed.put(TableProperty.canonicalKey(key), value);
        return withProperties(changed);
    }

    /** Under it, the ids and commit versions that files have stored for their rows are not found. */
    public Metadata withoutRowIdColumns() {
        return withoutProperty(TableProperty.ROW_ID_COLUMN.key())
                .withoutProperty(TableProperty.ROW_COMMIT_VERSION_COLUMN.key());
    }

    public Metadata withoutProperty(String key) {
        Map<String, String> changed = new LinkedHashMap<>(properties);
        changed.remove(key);
        changed.remove(TableProperty.canonicalKey(key));
        return withProperties(changed);
    }

    public Metadata withIdentityOf(Metadata table) {
        return new Metadata(
                table.id, name, description, storedSchema, partitionColumns, properties, table.createdTime, other);
    }

    public Metadata withStoredSchema(TableSchema schema) {
        return new Metadata(id, name, description, schema, partitionColumns, properties, createdTime, other);
    }
}
