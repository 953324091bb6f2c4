package io.deltajdbc.log.property;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.types.Names;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table property that Delta defines, with its type and default. Read one with {@code Metadata.get}. */
public final class TableProperty<T> {
    /** CHECK constraints are properties: this, then the name in lower case. */
    public static final String CONSTRAINT_PREFIX = "delta.constraints.";

    public static final String FEATURE_PREFIX = "delta.feature.";

    private static final Map<String, String> FORMER_KEYS =
            Map.of("delta.enableChangeDataFeed", "delta.enableChangeDataCapture");
    private static final Map<String, TableProperty<?>> KNOWN = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    public static final TableProperty<Boolean> APPEND_ONLY = flag("appendOnly", false);
    public static final TableProperty<Boolean> CHANGE_DATA_FEED = flag("enableChangeDataFeed", false);
    public static final TableProperty<Boolean> DELETION_VECTORS = flag("enableDeletionVectors", false);
    public static final TableProperty<Boolean> ROW_TRACKING = flag("enableRowTracking", false);
    public static final TableProperty<Boolean> TYPE_WIDENING = flag("enableTypeWidening", false);
    public static final TableProperty<Boolean> VARIANT_SHREDDING = flag("enableVariantShredding", false);
    public static final TableProperty<Boolean> IN_COMMIT_TIMESTAMPS = flag("enableInCommitTimestamps", false);
    public static final TableProperty<Boolean> RANDOMIZE_FILE_PREFIXES = flag("randomizeFilePrefixes", false);
    public static final TableProperty<Long> RANDOM_PREFIX_LENGTH = number("randomPrefixLength", 2, 1);
    public static final TableProperty<Optional<Boolean>> OPTIMIZE_WRITE =
            optional("autoOptimize.optimizeWrite", "true or false", PropertyValues::flag);
    public static final TableProperty<Boolean> AUTO_COMPACT =
            define("autoOptimize.autoCompact", false, "true or false", PropertyValues::autoCompact);
    public static final TableProperty<Optional<Long>> TARGET_FILE_SIZE =
            optional("targetFileSize", "a size such as 104857600 or '100mb'", PropertyValues::bytes);
    public static final TableProperty<Duration> DELETED_FILE_RETENTION = interval("deletedFileRetentionDuration", 7);
    public static final TableProperty<Duration> LOG_RETENTION = interval("logRetentionDuration", 30);
    public static final TableProperty<ColumnMapping> COLUMN_MAPPING_MODE = define(
            "columnMapping.mode",
            ColumnMapping.NONE,
            "none, name or id",
            text -> PropertyValues.choice(text, ColumnMapping.values()));
    public static final TableProperty<IsolationLevel> ISOLATION_LEVEL = define(
            "isolationLevel",
            IsolationLevel.WRITE_SERIALIZABLE,
            "Serializable or WriteSerializable",
            text -> PropertyValues.choice(text, IsolationLevel.SERIALIZABLE, IsolationLevel.WRITE_SERIALIZABLE));
    public static final TableProperty<Optional<List<List<String>>>> STATISTICS_COLUMNS =
            optional("dataSkippingStatsColumns", "column names with commas between them", PropertyValues::columns);
    /** The physical name of the column in which rewritten files keep their rows' ids. */
    public static final TableProperty<Optional<String>> ROW_ID_COLUMN = text("rowTracking.materializedRowIdColumnName");

    public static final TableProperty<Optional<String>> ROW_COMMIT_VERSION_COLUMN =
            text("rowTracking.materializedRowCommitVersionColumnName");

    public static final TableProperty<Boolean> ROW_TRACKING_SUSPENDED = flag("rowTrackingSuspended", false);
    public static final TableProperty<Long> INDEXED_COLUMNS = number("dataSkippingNumIndexedCols", 32, -1);
    public static final TableProperty<Long> MAX_COLUMN_ID = number("columnMapping.maxColumnId", 0, 0);
    public static final TableProperty<Long> CHECKPOINT_INTERVAL = number("checkpointInterval", 10, 1);
    public static final TableProperty<String> CHECKPOINT_POLICY = define(
            "checkpointPolicy", "classic", "classic or v2", text -> PropertyValues.choice(text, "classic", "v2"));
    public static final TableProperty<Boolean> STATISTICS_AS_JSON = flag("checkpoint.writeStatsAsJson", true);
    public static final TableProperty<Boolean> STATISTICS_AS_STRUCT = flag("checkpoint.writeStatsAsStruct", false);
    public static final TableProperty<Boolean> EXPIRED_LOG_CLEANUP = flag("enableExpiredLogCleanup", true);
    public static final TableProperty<Long> CHECKPOINT_PROTECTION =
            number("requireCheckpointProtectionBeforeVersion", 0, 0);
    public static final TableProperty<Optional<Duration>> TRANSACTION_RETENTION =
            optional("setTransactionRetentionDuration", PropertyValues.INTERVAL, PropertyValues::interval);
    public static final TableProperty<Long> TIMESTAMPS_SINCE_VERSION =
            number("inCommitTimestampEnablementVersion", 0, 0);
    public static final TableProperty<Long> TIMESTAMPS_SINCE = number("inCommitTimestampEnablementTimestamp", 0, 0);
    public static final TableProperty<Long> MIN_READER_VERSION = number("minReaderVersion", 1, 1);
    public static final TableProperty<Long> MIN_WRITER_VERSION = number("minWriterVersion", 2, 1);
    public static final TableProperty<Boolean> ICEBERG_V1 = flag("enableIcebergCompatV1", false);
    public static final TableProperty<Boolean> ICEBERG_V2 = flag("enableIcebergCompatV2", false);
    public static final TableProperty<Boolean> ICEBERG_V3 = flag("enableIcebergCompatV3", false);
    public static final TableProperty<Optional<String>> UNIVERSAL_FORMATS = text("universalFormat.enabledFormats");
    public static final TableProperty<Optional<String>> COMPRESSION_CODEC = text("parquet.compression.codec");
    public static final TableProperty<Boolean> SYMLINK_MANIFEST =
            flag("compatibility.symlinkFormatManifest.enabled", false);

    static {
        // Other engines act on these. We keep them, and nothing that we write depends on them.
        Stream.of(
                        "autoOptimize",
                        "checkpointRetentionDuration",
                        "sampleRetentionDuration",
                        "enableFullRetentionRollback",
                        "dataSkippingStringPrefixLength",
                        "tuneFileSizesForRewrites",
                        "parquet.format.version",
                        "parquet.vorder.enabled",
                        "ignoreProtocolDefaults",
                        "dropFeatureTruncateHistory.retentionDuration",
                        "castIcebergTimeType",
                        "enableChangeDataCapture")
                .forEach(TableProperty::text);
    }

    private final String key;
    private final T fallback;
    private final String expected;
    private final Function<String, T> parser;

    private TableProperty(String key, T fallback, String expected, Function<String, T> parser) {
        this.key = key;
        this.fallback = fallback;
        this.expected = expected;
        this.parser = parser;
    }

    public String key() {
        return key;
    }

    public T valueIn(Map<String, String> properties) {
        String text = properties.getOrDefault(key, properties.get(FORMER_KEYS.getOrDefault(key, key)));
        return text == null ? fallback : parse(text);
    }

    public static String canonicalKey(String key) {
        TableProperty<?> known = KNOWN.get(key);
        return known == null ? key : known.key;
    }

    /** Refuses a bad value of a key that Delta defines, and a key in Delta's name space that it does not define. */
    public static void validate(String key, String value) {
        TableProperty<?> known = KNOWN.get(key);
        String folded = Names.fold(key);
        if (known != null) {
            known.parse(value);
        } else if (folded.startsWith("delta.")
                && !folded.startsWith(CONSTRAINT_PREFIX)
                && !folded.startsWith(FEATURE_PREFIX)) {
            throw ErrorCode.INVALID_PROPERTY.exception(
                    "`%s` is not a Delta table property.%s", key, Suggestions.didYouMean(key, KNOWN.keySet()));
        }
    }

    private T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw ErrorCode.INVALID_PROPERTY.exception(
                    e, "The table property `%s` must be %s, not '%s'.", key, expected, text);
        }
    }

    private static <T> TableProperty<T> define(String name, T fallback, String expected, Function<String, T> parser) {
        TableProperty<T> property = new TableProperty<>("delta." + name, fallback, expected, parser);
        KNOWN.put(property.key, property);
        return property;
    }

    private static <T> TableProperty<Optional<T>> optional(String name, String expected, Function<String, T> parser) {
        return define(name, Optional.empty(), expected, text -> Optional.of(parser.apply(text)));
    }

    private static TableProperty<Optional<String>> text(String name) {
        return optional(name, "text", text -> text);
    }

    private static TableProperty<Boolean> flag(String name, boolean fallback) {
        return define(name, fallback, "true or false", PropertyValues::flag);
    }

    private static TableProperty<Long> number(String name, long fallback, long least) {
        return define(name, fallback, "a whole number from " + least, text -> PropertyValues.number(text, least));
    }

    private static TableProperty<Duration> interval(String name, int days) {
        return define(name, Duration.ofDays(days), PropertyValues.INTERVAL, PropertyValues::interval);
    }
}
