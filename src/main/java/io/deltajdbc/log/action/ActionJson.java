package io.deltajdbc.log.action;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.log.schema.TableSchema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Converts actions to and from the Delta protocol's JSON fields, which commits and checkpoints share. */
public final class ActionJson {
    // The files of a partition share one map.
    private final Map<PartitionValues, PartitionValues> partitions = new ConcurrentHashMap<>();

    /** Takes a line or row apart. It has one action, or none that we know. */
    public void read(JsonObject line, Consumer<Action> reader) {
        line.fields().forEach((kind, value) -> {
            Action action = value == null ? null : read(kind, value);
            if (action != null) {
                reader.accept(action);
            }
        });
    }

    public static byte[] lines(List<JsonObject> objects) {
        StringBuilder text = new StringBuilder();
        objects.forEach(object -> text.append(Json.write(object)).append('\n'));
        return text.toString().getBytes(UTF_8);
    }

    public static JsonObject write(Action action) {
        JsonObject line = new JsonObject();
        if (action instanceof AddFile add) {
            return line.with("add", fields(add));
        } else if (action instanceof RemoveFile remove) {
            return line.with("remove", fields(remove));
        } else if (action instanceof ChangeFile change) {
            return line.with("cdc", fileFields(change));
        } else if (action instanceof Metadata metadata) {
            return line.with("metaData", fields(metadata));
        } else if (action instanceof Protocol protocol) {
            return line.with("protocol", fields(protocol));
        } else if (action instanceof SetTransaction transaction) {
            return line.with("txn", fields(transaction));
        } else if (action instanceof DomainMetadata domain) {
            return line.with("domainMetadata", fields(domain));
        } else if (action instanceof Sidecar sidecar) {
            return line.with(
                    "sidecar",
                    new JsonObject()
                            .with("path", sidecar.path())
                            .with("sizeInBytes", sidecar.size())
                            .with("modificationTime", sidecar.modificationTime()));
        }
        return line.with("commitInfo", ((CommitInfo) action).fields());
    }

    private @Nullable Action read(String kind, Object value) {
        return switch (kind) {
            case "add" -> add(JsonObject.of(value));
            case "remove" -> remove(JsonObject.of(value));
            case "cdc" -> change(JsonObject.of(value));
            case "metaData" -> metadata(JsonObject.of(value));
            case "protocol" -> protocol(JsonObject.of(value));
            case "txn" -> transaction(JsonObject.of(value));
            case "domainMetadata" -> domain(JsonObject.of(value));
            case "sidecar" -> sidecar(JsonObject.of(value));
            case "commitInfo" ->
                value instanceof Map ? new CommitInfo(JsonObject.of(value).fields()) : null;
            default -> null;
        };
    }

    private AddFile add(JsonObject fields) {
        String path = fields.text("path");
        return new AddFile(
                path,
                partitionValues(fields),
                fields.number("size"),
                fields.number("modificationTime", 0),
                fields.isNotFalse("dataChange"),
                StatisticsTag.read(fields, path, statistics(fields)),
                vector(fields),
                fields.optionalNumber("baseRowId"),
                fields.optionalNumber("defaultRowCommitVersion"),
                rest(fields));
    }

    private RemoveFile remove(JsonObject fields) {
        fields.take("extendedFileMetadata");
        boolean extended = fields.fields().get("partitionValues") != null;
        long size = fields.number("size", RemoveFile.UNKNOWN_SIZE);
        return new RemoveFile(
                fields.text("path"),
                partitionValues(fields),
                extended ? size : RemoveFile.UNKNOWN_SIZE,
                fields.number("deletionTimestamp", 0),
                fields.isNotFalse("dataChange"),
                statistics(fields),
                vector(fields),
                fields.optionalNumber("baseRowId"),
                fields.optionalNumber("defaultRowCommitVersion"),
                rest(fields));
    }

    private ChangeFile change(JsonObject fields) {
        return new ChangeFile(fields.text("path"), partitionValues(fields), fields.number("size"));
    }

    private PartitionValues partitionValues(JsonObject fields) {
        fields.take("partitionValues_parsed");
        Map<String, @Nullable Object> given = fields.object("partitionValues").fields();
        if (given.isEmpty()) {
            return PartitionValues.NONE;
        }
        Map<String, @Nullable String> texts = new LinkedHashMap<>();
        given.forEach((name, value) -> texts.put(name, value == null ? null : value.toString()));
        return partitions.computeIfAbsent(new PartitionValues(texts), values -> values);
    }

    private static Statistics statistics(JsonObject fields) {
        Object struct = fields.take("stats_parsed");
        String json = fields.optionalText("stats");
        return Statistics.ofJson(json == null && struct != null ? Json.write(struct) : json);
    }

    private static @Nullable DeletionVector vector(JsonObject file) {
        JsonObject fields = file.object("deletionVector");
        if (fields.fields().isEmpty()) {
            return null;
        }
        Long offset = fields.optionalNumber("offset");
        return new DeletionVector(
                fields.text("storageType"),
                fields.text("pathOrInlineDv"),
                offset == null ? null : offset.intValue(),
                (int) fields.number("sizeInBytes"),
                fields.number("cardinality"));
    }

    private static Metadata metadata(JsonObject fields) {
        return new Metadata(
                fields.text("id"),
                fields.optionalText("name"),
                fields.optionalText("description"),
                new TableSchema(Objects.requireNonNullElse(fields.optionalText("schemaString"), "")),
                fields.texts("partitionColumns"),
                fields.object("configuration").asTexts(),
                fields.optionalNumber("createdTime"),
                rest(fields));
    }

    private static Protocol protocol(JsonObject fields) {
        return new Protocol(
                (int) fields.number("minReaderVersion"),
                (int) fields.number("minWriterVersion"),
                Set.copyOf(fields.texts("readerFeatures")),
                Set.copyOf(fields.texts("writerFeatures")),
                rest(fields));
    }

    private static SetTransaction transaction(JsonObject fields) {
        return new SetTransaction(
                fields.text("appId"), fields.number("version"), fields.optionalNumber("lastUpdated"), rest(fields));
    }

    private static DomainMetadata domain(JsonObject fields) {
        return new DomainMetadata(
                fields.text("domain"),
                Objects.requireNonNullElse(fields.optionalText("configuration"), ""),
                fields.isTrue("removed"),
                rest(fields));
    }

    private static Sidecar sidecar(JsonObject fields) {
        return new Sidecar(fields.text("path"), fields.number("sizeInBytes", 0), fields.number("modificationTime", 0));
    }

    private static OtherFields rest(JsonObject fields) {
        if (fields.fields().isEmpty()) {
            return OtherFields.NONE;
        }
        fields.fields().values().removeIf(Objects::isNull);
        return OtherFields.of(fields.fields());
    }

    private static JsonObject fields(AddFile add) {
        return fileFields(add)
                .with("modificationTime", add.modificationTime())
                .with("stats", add.statistics().json().orElse(null))
                .with("baseRowId", add.baseRowId())
                .with("defaultRowCommitVersion", add.defaultRowCommitVersion())
                .withAll(StatisticsTag.write(add).values());
    }

    private static JsonObject fields(RemoveFile remove) {
        JsonObject fields = fileFields(remove)
                .with("deletionTimestamp", remove.deletionTimestamp())
                .with("extendedFileMetadata", remove.size() != RemoveFile.UNKNOWN_SIZE)
                .with("stats", remove.statistics().json().orElse(null))
                .with("baseRowId", remove.baseRowId())
                .with("defaultRowCommitVersion", remove.defaultRowCommitVersion())
                .withAll(remove.other().values());
        if (remove.size() == RemoveFile.UNKNOWN_SIZE) {
            fields.take("size");
            fields.take("partitionValues");
        }
        return fields;
    }

    private static JsonObject fields(SetTransaction transaction) {
        return new JsonObject()
                .with("appId", transaction.applicationId())
                .with("version", transaction.version())
                .with("lastUpdated", transaction.lastUpdated())
                .withAll(transaction.other().values());
    }

    private static JsonObject fields(DomainMetadata domain) {
        return new JsonObject()
                .with("domain", domain.domain())
                .with("configuration", domain.configuration())
                .with("removed", domain.removed())
                .withAll(domain.other().values());
    }

    private static JsonObject fileFields(FileAction file) {
        DeletionVector vector = file.deletionVector();
        return new JsonObject()
                .with("path", file.path())
                .with("partitionValues", file.partitionValues().texts())
                .with("size", file.size())
                .with("dataChange", file.dataChange())
                .with("deletionVector", vector == null ? null : fields(vector));
    }

    private static JsonObject fields(DeletionVector vector) {
        return new JsonObject()
                .with("storageType", vector.storageType())
                .with("pathOrInlineDv", vector.pathOrInlineDv())
                .with("offset", vector.offset())
                .with("sizeInBytes", vector.sizeInBytes())
                .with("cardinality", vector.cardinality());
    }

    private static JsonObject fields(Metadata metadata) {
        return new JsonObject()
                .with("id", metadata.id())
                .with("name", metadata.name())
                .with("description", metadata.description())
                .with("format", new JsonObject().with("provider", "parquet").with("options", Map.of()))
                .with("format", metadata.other().values().get("format"))
                .with("schemaString", metadata.storedSchema().json())
                .with("partitionColumns", metadata.partitionColumns())
                .with("configuration", metadata.properties())
                .with("createdTime", metadata.createdTime())
                .withAll(metadata.other().values());
    }

    private static JsonObject fields(Protocol protocol) {
        return new JsonObject()
                .with("minReaderVersion", protocol.minReaderVersion())
                .with("minWriterVersion", protocol.minWriterVersion())
                .with(
                        "readerFeatures",
                        protocol.minReaderVersion() < Protocol.READER_LISTS_FEATURES ? null : protocol.readerFeatures())
                .with(
                        "writerFeatures",
                        protocol.minWriterVersion() < Protocol.WRITER_LISTS_FEATURES ? null : protocol.writerFeatures())
                .withAll(protocol.other().values());
    }
}
