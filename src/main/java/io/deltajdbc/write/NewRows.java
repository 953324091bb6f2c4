package io.deltajdbc.write;

import io.deltajdbc.plan.Relation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows to add to a table, before it has computed its own columns and checked its rules.
 *
 *
 * @param cells one for each field of the schema, over the rows' columns
 * @param demands what the statement itself asks of each row
 */
public record NewRows(Relation rows, List<Cell> cells, List<Constraint> demands) {
    public NewRows(Relation rows, List<Cell> cells) {
        this(rows, cells, List.of());
    }

    /** Rows that have a column for each field of the table's schema, in order. */
    public static NewRows of(TargetTable table, Relation rows) {
        StoreAssignment assignment = new StoreAssignment(table, FieldMatching.POSITION);
        return new NewRows(
                rows,
                IntStream.range(0, table.schema().size())
                        .mapToObj(index -> Cell.given(assignment.convert(
                                rows.columns().get(index), table.schema().field(index))))
                        .toList());
    }
}
