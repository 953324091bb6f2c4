package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.write.key.TableKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The values that were given to an identity column which is part of a key, and that generated ones must go round. Looking
 * for them is no read of the table: the check of the key is what guards against other writers.
 */
final class ExplicitKeys {
    private final TargetTable table;
    private final int position;
    private final Cell cell;
    private final boolean exist;

    /** @param cell the column's in the new rows */
    ExplicitKeys(TargetTable table, int position, Cell cell) {
        this.table = table;
        this.position = position;
        this.cell = cell;
        StructField field = table.schema().field(position);
        this.exist = new IdentityColumn(field).takesValues()
                && TableKeys.of(table.metadata()).enforced().stream()
                        .flatMap(key -> key.columns().names().stream())
                        .anyMatch(field.name()::equalsIgnoreCase);
    }

    boolean mayLieAhead(IdentityColumn column) {
        return exist
                && (!cell.isAlwaysComputed()
                        || storedBetween(column.value(0), column.limit()).isPresent());
    }

    /** Moves a column on to the first gap that has room for so many values. */
    IdentityColumn skip(Execution execution, Relation newRows, IdentityColumn from, long count) {
        if (!exist
                || between(execution, newRows, from.value(0), from.value(count - 1))
                        .filter(taken -> hasRows(execution, taken))
                        .isEmpty()) {
            return from;
        }
        Relation ahead =
                between(execution, newRows, from.value(0), from.limit()).orElseThrow();
        SortKey order = new SortKey(ahead.columns().get(0), from.ascends(), false);
        IdentityColumn free = from;
        try (RowCursor taken = execution.stream(new Relation.Sort(ahead, List.of(order)))) {
            while (taken.next()) {
                long value = Plans.number(taken, 0);
                long reached = free.countUntil(value);
                if (reached > count) {
                    break;
                }
                if (reached > 0 && free.value(reached - 1) == value) {
                    free = free.after(reached);
                }
            }
        }
        return free;
    }

    /** Those in the table and in the new rows. Empty if there can be none. */
    private Optional<Relation> between(Execution execution, Relation newRows, long first, long last) {
        List<Relation> parts = new ArrayList<>();
        storedBetween(first, last).ifPresent(parts::add);
        if (!cell.isAlwaysComputed()) {
            Expression given =
                    Plans.choose(cell.computed(), new Expression.Literal(null, PrimitiveType.BIGINT), cell.value());
            Relation values = execution.optimize(Plans.project(newRows, List.of(given)));
            parts.add(Plans.filter(values, isBetween(values.columns().get(0), first, last)));
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(Plans.unionAll(parts));
    }

    private Optional<Relation> storedBetween(long first, long last) {
        Scan all = table.scan(table.snapshot().files(), List.of());
        Column column = all.data().get(position);
        Expression condition = isBetween(column, first, last);
        List<AddFile> files = table.pruner().matchingFiles(all, condition);
        return files.isEmpty()
                ? Optional.empty()
                : Optional.of(Plans.keep(Plans.filter(Plans.withFiles(all, files), condition), List.of(column)));
    }

    /** The plan is not optimized, which would note it as a read. */
    private static boolean hasRows(Execution execution, Relation rows) {
        try (RowCursor first = execution.stream(new Relation.Limit(rows, 0, 1L))) {
            return first.next();
        }
    }

    private static Expression isBetween(Column column, long first, long last) {
        return Expressions.and(List.of(
                new Expression.Comparison(
                        Expression.Comparison.Operator.GREATER_OR_EQUAL, column, Plans.bigint(Math.min(first, last))),
                new Expression.Comparison(
                        Expression.Comparison.Operator.LESS_OR_EQUAL, column, Plans.bigint(Math.max(first, last)))));
    }
}
