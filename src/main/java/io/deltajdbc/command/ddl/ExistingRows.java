package io.deltajdbc.command.ddl;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Optional;

/**
 * Validates a table's existing rows against a new definition. A concurrent change to any of them is then a conflict.
 */
final class ExistingRows {
    private final Execution execution;
    private final Relation.Scan scan;

    ExistingRows(TargetTable table, Execution execution) {
        this.execution = execution;
        this.scan = table.scan(table.snapshot().files(), List.of());
        table.transaction().readWholeTable();
    }

    List<Column> columns() {
        return scan.data();
    }

    /** Whether the condition is false or NULL for some row. */
    boolean anyFails(Expression condition) {
        Expression fails = new Expression.Not(
                new Comparison(Comparison.Operator.NULL_SAFE_EQUAL, condition, Expression.Literal.TRUE));
        return first(Plans.filter(scan, fails), Expression.Literal.TRUE).isPresent();
    }

    /** The column's first value in some order, NULL aside. */
    Optional<Object> first(Column column, SortKey order) {
        return first(new Relation.Sort(Plans.filter(scan, Plans.notNull(column)), List.of(order)), column);
    }

    private Optional<Object> first(Relation rows, Expression value) {
        if (scan.files().isEmpty()) {
            return Optional.empty();
        }
        Relation plan = Plans.project(new Relation.Limit(rows, 0, 1L), List.of(value));
        try (RowCursor cursor = execution.stream(execution.optimize(plan))) {
            return cursor.next() ? Optional.ofNullable(cursor.get(0)) : Optional.empty();
        }
    }
}
