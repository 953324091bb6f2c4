package io.deltajdbc.command.dml;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.scope.FieldPath;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.coercion.SwappedNames;
import io.deltajdbc.sql.tree.Change.SetItem;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.IdentityColumn;
import io.deltajdbc.write.StoreAssignment;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the assignments of an UPDATE or of a MERGE's clause, each to a value for a whole column. */
final class SetClause {
    /** An assignment, and the positions that lead from the schema to its column or field. */
    private record Item(List<Integer> path, SetItem written) {}

    private final TargetTable table;
    private final StructType schema;
    private final Binder binder;
    private final List<Column> row;
    private final Scope targets;
    private final FieldMatching matching;
    private final StoreAssignment assignment;
    private final IdentityHashMap<Query, Expression> subqueries = new IdentityHashMap<>();

    /** @param row the old values: a column for each field of the schema */
    SetClause(TargetTable table, Binder binder, @Nullable String alias, List<Column> row, FieldMatching matching) {
        this.table = table;
        this.schema = table.schema();
        this.binder = binder;
        this.row = row;
        this.targets = Scope.of(table.qualifier(alias), row);
        this.matching = matching;
        this.assignment = new StoreAssignment(table, matching);
    }

    /** The new values by the position of their column. A generated column is left out unless it is given one. */
    Map<Integer, Expression> update(List<SetItem> assignments, Scope scope) {
        List<Item> items = resolve(assignments);
        Map<Integer, Expression> values = new HashMap<>();
        for (int column = 0; column < schema.size(); column++) {
            StructField field = schema.field(column);
            List<Item> own = within(items, 0, column);
            if (!own.isEmpty()) {
                checkUpdatable(field);
                if (!(Cell.isGenerated(field) && own.size() == 1 && isDefault(own.get(0)))) {
                    values.put(column, assign(row.get(column), field, own, 1, scope));
                }
            }
        }
        return values;
    }

    /** UPDATE SET *. */
    Map<Integer, Expression> updateAll(Scope source) {
        Map<Integer, Expression> values = new HashMap<>();
        for (int column = 0; column < schema.size(); column++) {
            StructField field = schema.field(column);
            Optional<Expression> value = namesake(source, field, "UPDATE SET *");
            if (value.isPresent()) {
                checkUpdatable(field);
                values.put(column, assignment.overlay(value.get(), row.get(column), field));
            }
        }
        return values;
    }

    /** INSERT (columns) VALUES (...). */
    List<Cell> insert(List<SetItem> assignments, Scope source) {
        List<Item> items = resolve(assignments);
        List<Cell> cells = new ArrayList<>();
        for (StructField field : schema.fields()) {
            List<Item> own = within(items, 0, cells.size());
            if (own.stream().anyMatch(item -> item.path().size() > 1)) {
                throw ErrorCode.INVALID_STATEMENT.exception(
                        "INSERT cannot set single fields of %s. Give the whole struct, as with named_struct.",
                        Names.quoteIfNeeded(field.name()));
            }
            if (own.size() > 1) {
                throw conflict(own);
            }
            cells.add(
                    own.isEmpty()
                            ? Cell.omitted(table, field)
                            : inserted(field, own.get(0).written().value(), source));
        }
        return cells;
    }

    /** INSERT VALUES (...). */
    List<Cell> insertByPosition(List<Term> values, Scope source) {
        if (values.size() != schema.size()) {
            throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                    "INSERT gives %d values, but %s has %d columns. List the columns that the values are for.",
                    values.size(), table, schema.size());
        }
        SwappedNames.check(
                values.stream()
                        .map(value -> value instanceof Term.Name name
                                ? name.parts().get(name.parts().size() - 1)
                                : "")
                        .toList(),
                schema.names(),
                "The INSERT of a MERGE into " + table,
                "List the columns that the values are for.");
        List<Cell> cells = new ArrayList<>();
        schema.fields().forEach(field -> cells.add(inserted(field, values.get(cells.size()), source)));
        return cells;
    }

    /** INSERT *. */
    List<Cell> insertAll(Scope source) {
        return schema.fields().stream()
                .map(field -> namesake(source, field, "INSERT *")
                        .map(value -> Cell.inserted(table, field, assignment.convert(value, field)))
                        .orElseGet(() -> Cell.omitted(table, field)))
                .toList();
    }

    private Cell inserted(StructField field, Term value, Scope source) {
        return value instanceof Term.Default
                ? Cell.omitted(table, field)
                : Cell.inserted(table, field, assignment.convert(binder.expression(value, source, "INSERT"), field));
    }

    private Expression assign(Expression old, StructField field, List<Item> items, int depth, Scope scope) {
        if (items.isEmpty()) {
            return old;
        }
        if (items.stream().anyMatch(item -> item.path().size() == depth)) {
            if (items.size() > 1) {
                throw conflict(items);
            }
            return isDefault(items.get(0))
                    ? table.defaultValue(field)
                    : assignment.convert(value(items.get(0).written().value(), scope), field);
        }
        StructType struct = (StructType) field.type();
        List<Expression> fields = new ArrayList<>();
        for (int index = 0; index < struct.size(); index++) {
            Expression oldField = new Expression.Field(old, index);
            fields.add(assign(oldField, struct.field(index), within(items, depth, index), depth + 1, scope));
        }
        return new Expression.MakeStruct(fields, (StructType) Types.plain(struct));
    }

    /** The targets of {@code SET (a, b) = (query)} share one subquery, so that their values come from one row. */
    private Expression value(Term term, Scope scope) {
        if (term instanceof Term.SubqueryColumn column) {
            Expression row = subqueries.computeIfAbsent(
                    column.query(), query -> ((Expression.Field) binder.expression(column, scope, "SET")).struct());
            return new Expression.Field(row, column.index());
        }
        return binder.expression(term, scope, "SET");
    }

    private Optional<Expression> namesake(Scope source, StructField field, String clause) {
        List<Column> found = source.columns().stream()
                .filter(column -> column.name().equalsIgnoreCase(field.name()))
                .toList();
        if (found.size() > 1) {
            throw ErrorCode.AMBIGUOUS_NAME.exception(
                    "%s is ambiguous: the source has %d columns named %s. Rename all but one.",
                    clause, found.size(), Names.quote(field.name()));
        }
        if (found.isEmpty() && matching != FieldMatching.NAME_OR_NULL && !Cell.isComputable(field)) {
            throw ErrorCode.UNKNOWN_COLUMN.exception(
                    "%s needs a column %s in the source, as %s has one. Add it, or list the columns to set.",
                    clause, Names.quote(field.name()), table);
        }
        return found.stream().findFirst().map(Expression.class::cast);
    }

    private List<Item> resolve(List<SetItem> assignments) {
        return assignments.stream()
                .map(written -> {
                    FieldPath target = targets.target(written.target());
                    Stream<Integer> column = Stream.of(row.indexOf(target.column()));
                    return new Item(
                            Stream.concat(column, target.fields().stream()).toList(), written);
                })
                .toList();
    }

    private void checkUpdatable(StructField field) {
        if (IdentityColumn.isIdentity(field)) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "The identity column %s of %s cannot be updated. Set only the other columns.",
                    Names.quoteIfNeeded(field.name()), table);
        }
    }

    private static List<Item> within(List<Item> items, int depth, int position) {
        return items.stream().filter(item -> item.path().get(depth) == position).toList();
    }

    private static boolean isDefault(Item item) {
        return item.written().value() instanceof Term.Default;
    }

    private static DeltaException conflict(List<Item> items) {
        Term.Name second = items.get(1).written().target();
        return ErrorCode.DUPLICATE_NAME.exception(
                "%s and %s (%s) set the same value. Keep one of them.",
                Names.dotted(items.get(0).written().target().parts()), Names.dotted(second.parts()), second.position());
    }
}
