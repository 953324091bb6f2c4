package io.deltajdbc.write;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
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

    /**
     * The same rows, whose relation begins with a column for each field of the schema as it would be stored. No rule is
     * checked yet, and an identity column that is to take its next value is NULL.
     */
    public NewRows proposed(TargetTable table) {
        int width = cells.size();
        List<Cell> unnumbered = IntStream.range(0, width)
                .mapToObj(index -> IdentityColumn.isIdentity(table.schema().field(index))
                        ? Cell.given(cells.get(index).value())
                        : cells.get(index))
                .toList();
        List<Expression> computed = cells.stream().map(Cell::computed).toList();
        Relation completed =
                new RowCompletion(table, new NewRows(rows, unnumbered)).complete(Expression.Literal.FALSE, computed);
        List<Column> columns = completed.columns();
        return new NewRows(
                completed,
                IntStream.range(0, width)
                        .mapToObj(index -> new Cell(
                                columns.get(index),
                                computed.get(index) instanceof Expression.Literal
                                        ? computed.get(index)
                                        : columns.get(width + index)))
                        .toList(),
                demands);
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
