package io.deltajdbc.command.show;

import io.deltajdbc.command.ReportRows;
import io.deltajdbc.log.action.CommitInfo;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.HistoryEntry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** DESCRIBE HISTORY. */
final class History {
    private static final String COLUMNS = """
            version BIGINT, timestamp TIMESTAMP, userId STRING, userName STRING, operation STRING,
            operationParameters MAP<STRING, STRING>,
            job STRUCT<jobId: STRING, jobName: STRING, jobRunId: STRING, runId: STRING, jobOwnerId: STRING,
                triggerType: STRING>,
            notebook STRUCT<notebookId: STRING>, clusterId STRING, readVersion BIGINT, isolationLevel STRING,
            isBlindAppend BOOLEAN, operationMetrics MAP<STRING, STRING>, userMetadata STRING, engineInfo STRING
            """;

    private History() {}

    static ReportRows of(DeltaLog log, long limit) {
        ReportRows rows = new ReportRows(COLUMNS);
        for (HistoryEntry entry : log.history(limit)) {
            CommitInfo info = entry.info();
            rows.add(
                    entry.version(),
                    entry.timestamp(),
                    info.text("userId").orElse(null),
                    info.text("userName").orElse(null),
                    info.text("operation").orElse(null),
                    info.texts("operationParameters").orElse(null),
                    struct(info, "job", "jobId", "jobName", "jobRunId", "runId", "jobOwnerId", "triggerType"),
                    struct(info, "notebook", "notebookId"),
                    info.text("clusterId").orElse(null),
                    info.number("readVersion").orElse(null),
                    info.text("isolationLevel").orElse(null),
                    info.flag("isBlindAppend").orElse(null),
                    info.texts("operationMetrics").orElse(null),
                    info.text("userMetadata").orElse(null),
                    info.text("engineInfo").orElse(null));
        }
        return rows;
    }

    private static @Nullable Object struct(CommitInfo info, String name, String... fields) {
        return info.texts(name)
                .map(texts -> {
                    List<@Nullable String> values = new ArrayList<>();
                    for (String field : fields) {
                        values.add(texts.get(field));
                    }
                    return values;
                })
                .orElse(null);
    }
}
