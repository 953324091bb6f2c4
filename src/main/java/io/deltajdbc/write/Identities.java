package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The identity columns that some new rows take values from. */
final class Identities {
    private final TargetTable table;
    private final StructType schema;
    private final List<Cell> cells;
    private final List<Integer> positions;

    Identities(TargetTable table, List<Cell> cells) {
        this.table = table;
        this.schema = table.schema();
        this.cells = cells;
        this.positions = IntStream.range(0, cells.size())
                .filter(index -> IdentityColumn.isIdentity(schema.field(index))
                        && !cells.get(index).isNeverComputed())
                .boxed()
                .toList();
    }

    /** Whether the values follow from the rows' count alone, since no row brings its own. */
    boolean arePredictable() {
        return positions.stream().allMatch(index -> cells.get(index).isAlwaysComputed());
    }

    GeneratedKeys predict(long rowCount) {
        List<IdentityColumn> columns =
                keySchema().fields().stream().map(IdentityColumn::new).toList();
        return columns.isEmpty()
                ? GeneratedKeys.NONE
                : new GeneratedKeys(
                        keySchema(),
                        () -> LongStream.range(0, rowCount)
                                .mapToObj(row -> columns.stream()
                                        .map(column -> column.value(row))
                                        .toList())
                                .iterator());
    }

    GeneratedKeys read(Execution execution, Relation completed) {
        Relation keys = Plans.keep(
                completed, positions.stream().map(completed.columns()::get).toList());
        List<List<Long>> rows = new ArrayList<>();
        try (RowCursor cursor = execution.stream(keys)) {
            while (cursor.next()) {
                List<Long> row = IntStream.range(0, positions.size())
                        .mapToObj(column -> (Long) cursor.get(column))
                        .filter(Objects::nonNull)
                        .toList();
                if (row.size() == positions.size()) {
                    rows.add(row);
                }
            }
        }
        return new GeneratedKeys(keySchema(), rows);
    }

    /** Stages the new high-water marks. They are metadata, so two writers cannot both commit the same values. */
    void advance(long rowCount) {
        if (rowCount > 0 && !positions.isEmpty()) {
            List<StructField> fields = new ArrayList<>(schema.fields());
            positions.forEach(index -> fields.set(index, new IdentityColumn(fields.get(index)).after(rowCount)));
            table.changeSchema(new StructType(fields));
        }
    }

    private StructType keySchema() {
        return new StructType(positions.stream().map(schema::field).toList());
    }
}
