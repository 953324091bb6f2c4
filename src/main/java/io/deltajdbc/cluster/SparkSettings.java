package io.deltajdbc.cluster;

import static java.util.Map.entry;

import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The Spark settings that give a statement the driver's semantics, whatever the cluster's defaults are. */
final class SparkSettings {
    private static final String SQL = "spark.sql.";
    private static final String DELTA = "spark.databricks.delta.";

    /** Where Delta notes the version that the session committed last. */
    static final String LAST_COMMIT = DELTA + "lastCommitVersionInSession";

    private static final Map<String, String> FIXED = Map.ofEntries(
            // Text stays text: no ${variables}, no patterns for columns, and no @v1 at the end of a path.
            entry(SQL + "variable.substitute", "false"),
            entry(SQL + "parser.escapedStringLiterals", "false"),
            entry(SQL + "parser.quotedRegexColumnNames", "false"),
            entry(DELTA + "timeTravel.resolveOnIdentifier.enabled", "false"),
            // The dialect.
            entry(SQL + "ansi.enabled", "true"),
            entry(SQL + "ansi.enforceReservedKeywords", "false"),
            entry(SQL + "caseSensitive", "false"),
            entry(SQL + "storeAssignmentPolicy", "ANSI"),
            entry(SQL + "timestampType", "TIMESTAMP_LTZ"),
            entry(SQL + "mapKeyDedupPolicy", "EXCEPTION"),
            entry(SQL + "legacy.timeParserPolicy", "CORRECTED"),
            entry(SQL + "decimalOperations.allowPrecisionLoss", "true"),
            entry(SQL + "groupByOrdinal", "true"),
            entry(SQL + "orderByOrdinal", "true"),
            // Files hold dates as the driver writes them.
            entry(SQL + "parquet.datetimeRebaseModeInRead", "CORRECTED"),
            entry(SQL + "parquet.datetimeRebaseModeInWrite", "CORRECTED"),
            entry(SQL + "parquet.int96RebaseModeInRead", "CORRECTED"),
            entry(SQL + "parquet.int96RebaseModeInWrite", "CORRECTED"),
            // Versions and properties have been checked here.
            entry(DELTA + "write.txnVersion.autoReset.enabled", "false"),
            entry(DELTA + "stalenessLimit", "0s"),
            entry(DELTA + "vacuum.enforceTimeTravelWithinDeletedFileRetentionDuration", "false"),
            entry(DELTA + "allowArbitraryProperties.enabled", "true"),
            // What the driver needs to read the answer.
            entry(DELTA + "history.metricsEnabled", "true"),
            entry(SQL + "execution.arrow.useLargeVarTypes", "false"),
            entry(SQL + "execution.arrow.compression.codec", "none"));

    private static final Map<String, ConnectionProperty> PASSED_ON = Map.of(
            SQL + "sources.partitionOverwriteMode", ConnectionProperty.PARTITION_OVERWRITE_MODE,
            DELTA + "schema.autoMerge.enabled", ConnectionProperty.MERGE_SCHEMA,
            DELTA + "optimizeWrite.enabled", ConnectionProperty.OPTIMIZE_WRITE,
            DELTA + "stats.skipping", ConnectionProperty.DATA_SKIPPING,
            DELTA + "replaceWhere.constraintCheck.enabled", ConnectionProperty.REPLACE_WHERE_CHECK,
            DELTA + "write.txnAppId", ConnectionProperty.TXN_APP_ID,
            DELTA + "write.txnVersion", ConnectionProperty.TXN_VERSION,
            DELTA + "commitInfo.userMetadata", ConnectionProperty.USER_METADATA);

    private SparkSettings() {}

    static Map<String, Optional<String>> of(Settings settings) {
        Map<String, Optional<String>> all = new LinkedHashMap<>();
        FIXED.forEach((key, value) -> all.put(key, Optional.of(value)));
        PASSED_ON.forEach((key, property) -> all.put(key, settings.text(property)));
        all.put(SQL + "session.timeZone", Optional.of(settings.zone().getId()));
        Optional<Long> fileSize = settings.number(ConnectionProperty.TARGET_FILE_SIZE);
        all.put(DELTA + "optimize.minFileSize", fileSize.map(String::valueOf));
        all.put(DELTA + "optimize.maxFileSize", fileSize.map(String::valueOf));
        all.put(DELTA + "optimizeWrite.binSize", fileSize.map(bytes -> Math.max(1, bytes >> 20) + "m"));
        all.put(LAST_COMMIT, Optional.empty());
        return all;
    }
}
