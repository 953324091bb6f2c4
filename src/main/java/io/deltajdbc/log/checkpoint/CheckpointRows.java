package io.deltajdbc.log.checkpoint;

import static io.deltajdbc.types.PrimitiveType.BIGINT;
import static io.deltajdbc.types.PrimitiveType.BOOLEAN;
import static io.deltajdbc.types.PrimitiveType.INT;
import static io.deltajdbc.types.PrimitiveType.STRING;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.ActionJson;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.DomainMetadata;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.OtherFields;
import io.deltajdbc.log.action.Protocol;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Actions as the rows of a Parquet checkpoint. Its schema is the protocol's, plus the fields that we do not know. */
final class CheckpointRows {
    private static final DataType TEXTS = new ArrayType(STRING);
    private static final DataType TEXT_MAP = new MapType(STRING, STRING);
    private static final StructType VECTOR = StructType.of(
            field("storageType", STRING),
            field("pathOrInlineDv", STRING),
            field("offset", INT),
            field("sizeInBytes", INT),
            field("cardinality", BIGINT));
    private static final List<StructField> FILE = List.of(
            field("path", STRING),
            field("partitionValues", TEXT_MAP),
            field("size", BIGINT),
            field("dataChange", BOOLEAN),
            field("deletionVector", VECTOR),
            field("baseRowId", BIGINT),
            field("defaultRowCommitVersion", BIGINT));
    private static final List<StructField> ADD =
            List.of(field("modificationTime", BIGINT), field("tags", TEXT_MAP), field("clusteringProvider", STRING));
    private static final List<StructField> REMOVE =
            List.of(field("deletionTimestamp", BIGINT), field("extendedFileMetadata", BOOLEAN));
    private static final List<StructField> TRANSACTION =
            List.of(field("appId", STRING), field("version", BIGINT), field("lastUpdated", BIGINT));
    private static final List<StructField> METADATA = List.of(
            field("id", STRING),
            field("name", STRING),
            field("description", STRING),
            field("format", StructType.of(field("provider", STRING), field("options", TEXT_MAP))),
            field("schemaString", STRING),
            field("partitionColumns", TEXTS),
            field("configuration", TEXT_MAP),
            field("createdTime", BIGINT));
    private static final List<StructField> PROTOCOL = List.of(
            field("minReaderVersion", INT),
            field("minWriterVersion", INT),
            field("readerFeatures", TEXTS),
            field("writerFeatures", TEXTS));
    private static final List<StructField> DOMAIN =
            List.of(field("domain", STRING), field("configuration", STRING), field("removed", BOOLEAN));

    private final Metadata metadata;
    private final Partitioning partitioning;
    private final List<LeafColumn> statisticsColumns;
    private final boolean asStruct;

    CheckpointRows(Snapshot snapshot) {
        this.metadata = snapshot.metadata();
        this.partitioning = metadata.partitioning();
        this.statisticsColumns = snapshot.statisticsColumns();
        this.asStruct = metadata.get(TableProperty.STATISTICS_AS_STRUCT);
    }

    StructType schema(List<Action> actions) {
        List<StructField> add = concat(FILE, ADD);
        // Deletion vectors and row ids need the row counts, so statistics are always kept in one form or the other.
        if (metadata.get(TableProperty.STATISTICS_AS_JSON) || !asStruct) {
            add.add(field("stats", STRING));
        }
        if (asStruct) {
            add.add(field("stats_parsed", Statistics.structType(statisticsColumns)));
            if (!partitioning.fields().isEmpty()) {
                add.add(field(
                        "partitionValues_parsed",
                        new StructType(partitioning.fields().stream()
                                .map(column -> field(metadata.columnMapping().physicalName(column), column.type()))
                                .toList())));
            }
        }
        return StructType.of(
                column("txn", TRANSACTION, actions, SetTransaction.class, SetTransaction::other),
                column("add", add, actions, AddFile.class, AddFile::other),
                column("remove", concat(FILE, REMOVE), actions, RemoveFile.class, RemoveFile::other),
                column("metaData", METADATA, actions, Metadata.class, Metadata::other),
                column("protocol", PROTOCOL, actions, Protocol.class, Protocol::other),
                column("domainMetadata", DOMAIN, actions, DomainMetadata.class, DomainMetadata::other));
    }

    JsonObject row(Action action) {
        if (!(action instanceof AddFile file)) {
            return ActionJson.write(action instanceof RemoveFile tombstone ? tombstone.withoutDataChange() : action);
        }
        JsonObject row = ActionJson.write(file.withoutDataChange());
        if (asStruct) {
            JsonObject values = new JsonObject();
            for (StructField column : partitioning.fields()) {
                values.with(
                        metadata.columnMapping().physicalName(column),
                        partitioning.value(file.partitionValues(), column, ZoneId.systemDefault()));
            }
            JsonObject.of(row.fields().get("add"))
                    .with("stats_parsed", file.statistics().asStruct(statisticsColumns))
                    .with("partitionValues_parsed", values);
        }
        return row;
    }

    private static <A extends Action> StructField column(
            String name, List<StructField> known, List<Action> actions, Class<A> kind, Function<A, OtherFields> other) {
        List<Object> unknown = actions.stream()
                .filter(kind::isInstance)
                .map(action -> other.apply(kind.cast(action)))
                .filter(fields -> !fields.equals(OtherFields.NONE))
                .<Object>map(OtherFields::values)
                .toList();
        StructType protocol = new StructType(known);
        List<StructField> extra = fieldsOf(unknown).stream()
                .filter(field -> protocol.indexOf(field.name()) < 0)
                .toList();
        return field(name, new StructType(concat(known, extra)));
    }

    private static List<StructField> fieldsOf(List<Object> objects) {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        for (Object object : objects) {
            JsonObject.of(object).fields().forEach((name, value) -> {
                if (value != null) {
                    values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
                }
            });
        }
        List<StructField> fields = new ArrayList<>();
        values.forEach((name, found) -> fields.add(field(name, typeOf(found))));
        return fields;
    }

    /** Values that have no one type become their JSON text. */
    private static DataType typeOf(List<Object> values) {
        if (values.stream().allMatch(Map.class::isInstance)) {
            List<StructField> fields = fieldsOf(values);
            return fields.isEmpty() ? TEXT_MAP : new StructType(fields);
        }
        if (values.stream().allMatch(List.class::isInstance)) {
            return new ArrayType(typeOf(values.stream()
                    .<Object>flatMap(list -> ((List<?>) list).stream())
                    .filter(Objects::nonNull)
                    .toList()));
        }
        if (values.stream().allMatch(Number.class::isInstance)) {
            return values.stream().allMatch(Long.class::isInstance) ? BIGINT : PrimitiveType.DOUBLE;
        }
        return values.stream().allMatch(Boolean.class::isInstance) ? BOOLEAN : STRING;
    }

    private static List<StructField> concat(List<StructField> first, List<StructField> second) {
        List<StructField> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    private static StructField field(String name, DataType type) {
        return new StructField(name, type);
    }
}
