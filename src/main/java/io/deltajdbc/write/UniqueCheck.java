package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.key.Key;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the rows that break a primary or unique key. A row with a NULL in the key's columns breaks none. */
public final class UniqueCheck {
    private final TargetTable table;
    private final Execution execution;
    private final Key key;
    private final List<Integer> positions;

    public UniqueCheck(TargetTable table, Execution execution, Key key) {
        this.table = table;
        this.execution = execution;
        this.key = key;
        this.positions =
                key.columns().names().stream().map(table.schema()::indexOf).toList();
    }

    /** For a key that is being added. */
    public void checkWholeTable() {
        table.transaction().readWholeTable();
        findDuplicate(keysIn(table.snapshot().files())).ifPresent(value -> {
            throw ErrorCode.UNIQUE_VIOLATION.exception(
                    "Cannot add the unique constraint \"%s\" to %s: several rows have %s = %s. Change or delete them first.",
                    key.name(), table, key.columns(), value);
        });
    }

    void checkAll(List<AddFile> files) {
        findDuplicate(keysIn(files)).ifPresent(value -> {
            throw ErrorCode.UNIQUE_VIOLATION.exception(
                    "A duplicate key violates the unique constraint \"%s\" of %s: several rows would have %s = %s. Use another value, or INSERT ... ON CONFLICT.",
                    key.name(), table, key.columns(), value);
        });
    }

    private Relation keysIn(List<AddFile> files) {
        return keysOf(table.scan(files, List.of()));
    }

    /** @param rows begin with a column for each field of the schema */
    private Relation keysOf(Relation rows) {
        List<Column> columns = positions.stream().map(rows.columns()::get).toList();
        return Plans.project(
                Plans.filter(
                        rows,
                        Expressions.and(columns.stream().map(Plans::notNull).toList())),
                columns);
    }

    /** A value that is among the keys more than once, as text. */
    private Optional<String> findDuplicate(Relation keys) {
        FunctionCalls calls = new FunctionCalls(table.functions());
        List<Assignment> groups = keys.columns().stream()
                .map(column -> Assignment.of(column.name(), column))
                .toList();
        Assignment count = Assignment.of("count", calls.aggregate("count", Plans.integer(1)));
        Relation repeated = Plans.filter(
                new Relation.Aggregate(keys, groups, List.of(), List.of(count)),
                new Expression.Comparison(Expression.Comparison.Operator.GREATER, count.column(), Plans.bigint(1)));
        List<Expression> texts = groups.stream()
                .map(Assignment::column)
                .map(column -> column.type() == PrimitiveType.BINARY
                        ? calls.call("hex", column)
                        : calls.cast(column, PrimitiveType.STRING))
                .toList();
        try (RowCursor row = execution.stream(Plans.project(new Relation.Limit(repeated, 0, 1L), texts))) {
            return row.next()
                    ? Optional.of(IntStream.range(0, texts.size())
                            .mapToObj(index -> String.valueOf(row.get(index)))
                            .collect(Collectors.joining(", ", "(", ")")))
                    : Optional.empty();
        }
    }
}
