package io.deltajdbc.command;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are gathered in memory, to be a result or a subquery. */
public final class ReportRows {
    private final StructType schema;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    /** @param columns as CREATE TABLE would list them */
    public ReportRows(String columns) {
        this.schema = Parser.schema(columns);
    }

    public ReportRows add(@Nullable Object... values) {
        rows.add(Arrays.asList(values));
        return this;
    }

    public StructType schema() {
        return schema;
    }

    public RowCursor cursor() {
        return RowCursor.of(rows);
    }

    public Relation toRelation() {
        return new Relation.Supplied(
                "a report", schema.fields().stream().map(Column::fresh).toList(), this::cursor);
    }

    /** @param maxRows zero for all */
    public Result.Rows toResult(long maxRows) {
        return Result.Rows.of(
                schema, RowCursor.of(maxRows == 0 || maxRows > rows.size() ? rows : rows.subList(0, (int) maxRows)));
    }
}
