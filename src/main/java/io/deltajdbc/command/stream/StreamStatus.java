package io.deltajdbc.command.stream;

import io.deltajdbc.catalog.StreamDefinition;
import io.deltajdbc.command.ReportRows;
import io.deltajdbc.command.StatementContext;
import io.deltajdbc.error.DeltaException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** SHOW STREAMS. Positions come from the tables' logs, and the rest from this connection's own runs. */
public final class StreamStatus {
    private static final String COLUMNS = """
            namespace STRING, streamName STRING, state STRING, source STRING, sink STRING, processedVersion BIGINT,
            latestVersion BIGINT, numOutputRows BIGINT, lastRun TIMESTAMP, lastError STRING,
            options MAP<STRING, STRING>, statement STRING
            """;

    /** @param problem why the rest is unknown */
    private record Position(
            @Nullable String source,
            @Nullable String sink,
            @Nullable Long processed,
            @Nullable Long latest,
            @Nullable String problem) {}

    private StreamStatus() {}

    public static ReportRows of(StatementContext context, ActiveStreams active, List<StreamDefinition> streams) {
        ReportRows rows = new ReportRows(COLUMNS);
        for (StreamDefinition stream : streams) {
            Optional<ActiveStreams.Outcome> last = active.lastOutcome(stream.name());
            Position position = position(context, stream);
            rows.add(
                    stream.name().schema(),
                    stream.name().name(),
                    active.isRunning(stream.name()) ? "RUNNING" : "STOPPED",
                    position.source(),
                    position.sink(),
                    position.processed(),
                    position.latest(),
                    last.map(ActiveStreams.Outcome::rows).orElse(0L),
                    last.map(ActiveStreams.Outcome::time).orElse(null),
                    last.map(ActiveStreams.Outcome::error).orElse(position.problem()),
                    new TreeMap<>(stream.options()),
                    stream.change().text());
        }
        return rows;
    }

    /** One stream whose tables are gone must not hide the others. */
    private static Position position(StatementContext context, StreamDefinition definition) {
        try {
            BoundStream stream = BoundStream.of(context, definition.change(), new StreamOptions(definition.options()));
            OptionalLong processed =
                    stream.sink().log().latest().transactionVersion(BoundStream.applicationId(definition.id()));
            return new Position(
                    stream.source().toString(),
                    stream.sink().toString(),
                    processed.isPresent() ? processed.getAsLong() : null,
                    stream.source().log().latest().version(),
                    null);
        } catch (DeltaException broken) {
            context.execution().checkNotCancelled();
            return new Position(null, null, null, null, broken.getMessage());
        }
    }
}
