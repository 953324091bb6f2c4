package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The identity columns that some new rows take values from. */
final class Identities {
    private final TargetTable table;
    private final StructType schema;
    private final List<Cell> cells;
    private final List<Integer> positions;

    /** By position: each column as it stands before the rows' values. */
    private final Map<Integer, IdentityColumn> columns = new LinkedHashMap<>();

    private final Set<Integer> reserved = new HashSet<>();

    Identities(TargetTable table, List<Cell> cells) {
        this.table = table;
        this.schema = table.schema();
        this.cells = cells;
        this.positions = IntStream.range(0, cells.size())
                .filter(index -> IdentityColumn.isIdentity(schema.field(index))
                        && !cells.get(index).isNeverComputed())
                .boxed()
                .toList();
        positions.forEach(index -> columns.put(index, new IdentityColumn(schema.field(index))));
    }

    /** Whether {@link #choose} must come first. Otherwise the rows are numbered from the mark as they stream by. */
    boolean needRowCount() {
        return columns.entrySet().stream()
                .anyMatch(column -> table.reservations().appliesTo(column.getValue())
                        || explicitKeys(column.getKey()).mayLieAhead(column.getValue()));
    }

    /** Finds values for so many rows that no other writer will get, and that are not keys already. */
    void choose(Execution execution, Relation rows, long count) {
        if (count == 0) {
            return;
        }
        columns.replaceAll((index, column) -> {
            UnaryOperator<IdentityColumn> skipTaken =
                    from -> explicitKeys(index).skip(execution, rows, from, count);
            Optional<IdentityColumn> taken = table.reservations().appliesTo(column)
                    ? table.reservations().take(column, count, skipTaken)
                    : Optional.empty();
            taken.ifPresent(values -> reserved.add(index));
            return taken.orElseGet(() -> skipTaken.apply(column));
        });
    }

    /** The cells with the identity values filled in. They may only stand in a projection of the new rows. */
    List<Cell> numberedCells() {
        List<Cell> numbered = new ArrayList<>(cells);
        FunctionCalls calls = new FunctionCalls(table.functions());
        columns.forEach((index, column) -> numbered.set(
                index,
                Cell.given(Plans.choose(
                        cells.get(index).computed(),
                        column.values(calls),
                        cells.get(index).value()))));
        return numbered;
    }

    /** Whether the values follow from the rows' count alone, since no row brings its own. */
    boolean arePredictable() {
        return positions.stream().allMatch(index -> cells.get(index).isAlwaysComputed());
    }

    GeneratedKeys predict(long rowCount) {
        List<IdentityColumn> columns = List.copyOf(this.columns.values());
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

    /** Stages the new marks of values that were not reserved. Of two writers that move one mark, only one commits. */
    void advance(long rowCount) {
        if (rowCount > 0 && reserved.size() < columns.size()) {
            List<StructField> fields = new ArrayList<>(schema.fields());
            positions.stream()
                    .filter(index -> !reserved.contains(index))
                    .forEach(index -> fields.set(
                            index,
                            Objects.requireNonNull(columns.get(index))
                                    .after(rowCount)
                                    .field()));
            table.changeSchema(new StructType(fields));
        }
    }

    private ExplicitKeys explicitKeys(int position) {
        return new ExplicitKeys(table, position, cells.get(position));
    }

    private StructType keySchema() {
        return new StructType(positions.stream().map(schema::field).toList());
    }
}
