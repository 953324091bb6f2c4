package io.deltajdbc.command.dml;

import io.deltajdbc.command.Result;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.write.GeneratedKeys;
import io.deltajdbc.write.WriteReport;
import org.jspecify.annotations.Nullable;

/**
 * @param count the rows that were inserted, updated or deleted; an overwrite counts only those that it wrote
 * @param returned the result of RETURNING, if the statement has one
 */
public record ChangeResult(
        long count, GeneratedKeys keys, @Nullable StoredRows returned) {
    public Result.Count toCount() {
        return new Result.Count(count, keys.schema(), keys.rows());
    }

    static ChangeResult of(long count, WriteReport report) {
        return new ChangeResult(count, report.keys(), report.returned());
    }
}
