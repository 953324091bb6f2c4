package io.deltajdbc.log.property;

import io.deltajdbc.error.DeltaException;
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
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A table property that Delta defines, with its type and default. Read one with {@code Metadata.get}. */
public final class TableProperty<T> {
    /** CHECK constraints are properties: this, then the name in lower case. */
    public static final String CONSTRAINT_PREFIX = "delta.constraints.";

    public static final String FEATURE_PREFIX = "delta.feature.";

    private static final int LONGEST_FOLDER_NAME = 255;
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
    public static final TableProperty<Long> RANDOM_PREFIX_LENGTH =
            integer("randomPrefixLength", 2, 1, LONGEST_FOLDER_NAME);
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
            // Even the commit that mends an unknown level needs one, and gets the strictest.
            text -> text.equalsIgnoreCase("WriteSerializable")
                    ? IsolationLevel.WRITE_SERIALIZABLE
                    : IsolationLevel.SERIALIZABLE,
            text -> text.matches("(?i)(Write)?Serializable"));
    public static final TableProperty<Optional<List<List<String>>>> STATISTICS_COLUMNS = define(
            "dataSkippingStatsColumns",
            Optional.empty(),
            "column names with commas between them, and backticks round the unusual ones",
            text -> Optional.of(PropertyValues.columns(text)),
            PropertyValues::isSparkColumnList);
    /** The physical name of the column in which rewritten files keep their rows' ids. */
    public static final TableProperty<Optional<String>> ROW_ID_COLUMN = text("rowTracking.materializedRowIdColumnName");

    public static final TableProperty<Optional<String>> ROW_COMMIT_VERSION_COLUMN =
            text("rowTracking.materializedRowCommitVersionColumnName");

    public static final TableProperty<Boolean> ROW_TRACKING_SUSPENDED = flag("rowTrackingSuspended", false);
    public static final TableProperty<Long> INDEXED_COLUMNS =
            integer("dataSkippingNumIndexedCols", 32, -1, Integer.MAX_VALUE);
    public static final TableProperty<Long> MAX_COLUMN_ID = number("columnMapping.maxColumnId", 0, 0);
    public static final TableProperty<Long> CHECKPOINT_INTERVAL =
            integer("checkpointInterval", 10, 1, Integer.MAX_VALUE);
    public static final TableProperty<String> CHECKPOINT_POLICY = define(
            "checkpointPolicy",
            "classic",
            "classic or v2, in lower case",
            text -> PropertyValues.choice(text, "classic", "v2"),
            text -> text.equals(Names.fold(text)));
    public static final TableProperty<Boolean> STATISTICS_AS_JSON = flag("checkpoint.writeStatsAsJson", true);
    public static final TableProperty<Boolean> STATISTICS_AS_STRUCT = flag("checkpoint.writeStatsAsStruct", false);
    public static final TableProperty<Boolean> EXPIRED_LOG_CLEANUP = flag("enableExpiredLogCleanup", true);
    public static final TableProperty<Long> CHECKPOINT_PROTECTION =
            number("requireCheckpointProtectionBeforeVersion", 0, 0);
    public static final TableProperty<Optional<Duration>> TRANSACTION_RETENTION =
            optionalInterval("setTransactionRetentionDuration");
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
                        "enableFullRetentionRollback",
                        "ignoreProtocolDefaults",
                        "castIcebergTimeType",
                        "enableChangeDataCapture")
                .forEach(name -> flag(name, false));
        Stream.of(
                        "checkpointRetentionDuration",
                        "sampleRetentionDuration",
                        "dropFeatureTruncateHistory.retentionDuration")
                .forEach(TableProperty::optionalInterval);
        Stream.of("tuneFileSizesForRewrites", "parquet.vorder.enabled").forEach(TableProperty::text);
        integer("dataSkippingStringPrefixLength", 32, 0, Integer.MAX_VALUE);
        define(
                "parquet.format.version",
                "",
                "a version such as 1.0.0 or 2.12.0",
                text -> text,
                text -> text.matches("[1-9]\\d{0,8}(\\.\\d{1,9}){2}"));
    }

    private final String key;
    private final T fallback;
    private final String expected;
    private final Function<String, T> parser;
    /** Which of the values that parse may be set. The rest break Spark, and are read so that a table that has one opens. */
    private final Predicate<String> settable;

    private TableProperty(
            String key, T fallback, String expected, Function<String, T> parser, Predicate<String> settable) {
        this.key = key;
        this.fallback = fallback;
        this.expected = expected;
        this.parser = parser;
        this.settable = settable;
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
            if (!known.settable.test(value)) {
                throw known.invalid(value);
            }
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
            throw invalid(text);
        }
    }

    private DeltaException invalid(String text) {
        return ErrorCode.INVALID_PROPERTY.exception(
                "The table property `%s` must be %s, not '%s'.", key, expected, text);
    }

    private static <T> TableProperty<T> define(String name, T fallback, String expected, Function<String, T> parser) {
        return define(name, fallback, expected, parser, text -> true);
    }

    private static <T> TableProperty<T> define(
            String name, T fallback, String expected, Function<String, T> parser, Predicate<String> settable) {
        TableProperty<T> property = new TableProperty<>("delta." + name, fallback, expected, parser, settable);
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
        return define(
                name,
                Duration.ofDays(days),
                PropertyValues.INTERVAL,
                PropertyValues::interval,
                PropertyValues::isSparkInterval);
    }

    private static TableProperty<Optional<Duration>> optionalInterval(String name) {
        return define(
                name,
                Optional.empty(),
                PropertyValues.INTERVAL,
                text -> Optional.of(PropertyValues.interval(text)),
                PropertyValues::isSparkInterval);
    }

    private static TableProperty<Long> integer(String name, int fallback, int least, int most) {
        return define(
                name,
                (long) fallback,
                "a whole number from " + least + " to " + most,
                text -> PropertyValues.number(text, least),
                text -> Long.parseLong(text) <= most);
    }
}
