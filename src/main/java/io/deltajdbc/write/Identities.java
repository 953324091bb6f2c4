package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The identity columns that some new rows take values from. */
final class Identities {
    private final TargetTable table;
    private final StructType schema;
    private final List<Cell> cells;

    /** By position: each column as it stands before the rows' values. */
    private final Map<Integer, IdentityColumn> columns = new LinkedHashMap<>();

    private final Set<Integer> reserved = new HashSet<>();

    Identities(TargetTable table, List<Cell> cells) {
        this.table = table;
        this.schema = table.schema();
        this.cells = cells;
        for (int index = 0; index < cells.size(); index++) {
            if (IdentityColumn.isIdentity(schema.field(index))
                    && !cells.get(index).isNeverComputed()) {
                columns.put(index, new IdentityColumn(schema.field(index)));
            }
        }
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

    /** Whether the values at these positions follow from the rows' count alone. */
    boolean canPredict(List<Integer> wanted) {
        return wanted.stream()
                .allMatch(
                        index -> columns.containsKey(index) && cells.get(index).isAlwaysComputed());
    }

    Iterable<List<@Nullable Object>> predict(List<Integer> wanted, long rowCount) {
        List<IdentityColumn> chosen = wanted.stream().map(columns::get).toList();
        return () -> LongStream.range(0, rowCount)
                .mapToObj(row -> chosen.stream()
                        .<@Nullable Object>map(column -> column.value(row))
                        .toList())
                .iterator();
    }

    /** Stages the new marks of values that were not reserved. Of two writers that move one mark, only one commits. */
    void advance(long rowCount) {
        if (rowCount > 0 && reserved.size() < columns.size()) {
            List<StructField> fields = new ArrayList<>(schema.fields());
            columns.forEach((index, column) -> {
                if (!reserved.contains(index)) {
                    fields.set(index, column.after(rowCount).field());
                }
            });
            table.changeSchema(new StructType(fields));
        }
    }

    private ExplicitKeys explicitKeys(int position) {
        return new ExplicitKeys(table, position, cells.get(position));
    }
}
