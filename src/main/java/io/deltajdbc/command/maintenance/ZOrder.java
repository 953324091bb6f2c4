package io.deltajdbc.command.maintenance;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.value.ValueOrder;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.write.DataFiles;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays rows out along a Z-curve over the ranks of some columns. The rows are halved by each column in turn until there
 * is a cell for each file, so that files are boxes which do not overlap, however skewed the values are.
 */
final class ZOrder {
    private static final int SAMPLED_ROWS_PER_CELL = 200;
    private static final int MOST_SAMPLED_ROWS = 100_000;
    private static final int MOST_CELLS = 4096;
    /** Longer strings have their bounds cut anyway, and must not fill the heap. */
    private static final int SAMPLED_CHARACTERS = 64;

    private final TargetTable table;
    private final Execution execution;
    private final Scan scan;
    private final List<Expression> values;
    private int cellCount;

    ZOrder(TargetTable table, Execution execution, Scan scan, List<LeafColumn> columns) {
        this.table = table;
        this.execution = execution;
        this.scan = scan;
        this.values = columns.stream().map(column -> valueOf(scan, column)).toList();
    }

    static boolean canOrderBy(DataType type) {
        return !type.kind().isNested() && type.kind() != TypeKind.VARIANT && type.kind() != TypeKind.VOID;
    }

    /** The columns, over the scan. */
    List<Expression> values() {
        return values;
    }

    /** @param keys the order within each file */
    List<AddFile> write(int cells, List<Expression> keys, DataFiles files) {
        if (cells == 1) {
            return files.rewrite(Plans.sort(scan, keys));
        }
        int wanted = Math.min(cells, MOST_CELLS);
        Assignment cell = Assignment.of("cell", cellOf(sample(wanted), wanted, 0));
        List<Assignment> withCell =
                new ArrayList<>(scan.columns().stream().map(Assignment::keep).toList());
        withCell.add(cell);
        List<AddFile> written = new ArrayList<>();
        try (StoredRows sorted =
                execution.store(Plans.sort(new Relation.Project(scan, withCell), List.of(cell.column())))) {
            for (int number = 0; number < cellCount; number++) {
                Relation rows = Plans.filter(sorted.relation(), Plans.equal(cell.column(), Plans.integer(number)));
                written.addAll(files.rewrite(Plans.keep(Plans.sort(rows, keys), scan.columns())));
            }
        }
        return written;
    }

    /** Numbers the cells into which the sampled rows fall, splitting first by the column whose turn it is. */
    private Expression cellOf(List<List<@Nullable Object>> sample, int cells, int turn) {
        for (int tried = 0; cells > 1 && tried < values.size(); tried++) {
            int column = (turn + tried) % values.size();
            Comparator<List<@Nullable Object>> order =
                    (left, right) -> ValueOrder.compare(left.get(column), right.get(column));
            sample.sort(order);
            int split = nearestBoundary(sample, (int) ((long) sample.size() * (cells / 2) / cells), order);
            if (split > 0) {
                Expression value = values.get(column);
                Expression isHigh = new Comparison(
                        Comparison.Operator.GREATER_OR_EQUAL,
                        value,
                        new Literal(sample.get(split).get(column), value.type()));
                int lowCells = Math.max(1, Math.min(cells - 1, Math.round((float) cells * split / sample.size())));
                Expression low = cellOf(sample.subList(0, split), lowCells, column + 1);
                Expression high = cellOf(sample.subList(split, sample.size()), cells - lowCells, column + 1);
                return Plans.choose(isHigh, high, low);
            }
        }
        return Plans.integer(cellCount++);
    }

    /** The position closest to the wanted one at which the sorted values change, or zero if they never do. */
    private static <T> int nearestBoundary(List<T> sorted, int wanted, Comparator<T> order) {
        for (int distance = 0; distance < sorted.size(); distance++) {
            for (int position : new int[] {wanted - distance, wanted + distance}) {
                if (position > 0
                        && position < sorted.size()
                        && order.compare(sorted.get(position - 1), sorted.get(position)) != 0) {
                    return position;
                }
            }
        }
        return 0;
    }

    private List<List<@Nullable Object>> sample(int cells) {
        FunctionCalls calls = new FunctionCalls(table.functions());
        long rowCount = scan.files().stream().mapToLong(table::liveRows).sum();
        double share = Math.min(MOST_SAMPLED_ROWS, cells * SAMPLED_ROWS_PER_CELL) / (rowCount + 1.0);
        Expression chosen =
                new Comparison(Comparison.Operator.LESS, calls.call("rand"), new Literal(share, PrimitiveType.DOUBLE));
        List<Expression> shortened = values.stream()
                .map(value -> value.type() == PrimitiveType.STRING
                        ? calls.call("left", value, Plans.integer(SAMPLED_CHARACTERS))
                        : value)
                .toList();
        List<List<@Nullable Object>> sample = new ArrayList<>();
        try (RowCursor cursor = execution.stream(Plans.project(Plans.filter(scan, chosen), shortened))) {
            while (cursor.next()) {
                List<@Nullable Object> row = new ArrayList<>(values.size());
                values.forEach(value -> row.add(cursor.get(row.size())));
                sample.add(row);
            }
        }
        return sample;
    }

    private static Expression valueOf(Scan scan, LeafColumn column) {
        Expression value =
                scan.data().get(scan.snapshot().schema().indexOf(column.path().get(0)));
        for (String field : column.path().subList(1, column.path().size())) {
            value = new Expression.Field(value, ((StructType) value.type()).indexOf(field));
        }
        return value;
    }
}
