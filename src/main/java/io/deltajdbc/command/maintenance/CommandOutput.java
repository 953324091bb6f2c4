package io.deltajdbc.command.maintenance;

import io.deltajdbc.command.Result;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rows that a maintenance command returns. */
public record CommandOutput(StructType schema, List<List<Object>> rows) {
    public Result toResult() {
        return Result.Rows.of(schema, RowCursor.of(rows));
    }

    /** A location as Spark prints it. */
    static String path(Location location) {
        return location.isLocal()
                ? "file:" + location.path()
                : location.scheme() + "://" + location.authority() + location.path();
    }

    /** One row, with a BIGINT column for each of a history's metrics: {@code numFiles} becomes {@code num_files}. */
    static CommandOutput ofMetrics(Map<String, Long> metrics) {
        return new CommandOutput(
                new StructType(metrics.keySet().stream()
                        .map(metric -> new StructField(
                                metric.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT), PrimitiveType.BIGINT))
                        .toList()),
                List.of(List.copyOf(metrics.values())));
    }
}
