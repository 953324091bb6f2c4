package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.KeyRows;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import io.deltajdbc.write.key.Key;
import io.deltajdbc.write.key.KeyColumns;
import io.deltajdbc.write.key.TableKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * INSERT ... ON CONFLICT: a MERGE on one of the table's keys, whose source is the rows that the INSERT proposes.
 *
 * @param arbiters the keys on which a row may conflict: exactly one for DO UPDATE
 */
record Upsert(Change.Upsert statement, NewRows proposed, List<Arbiter> arbiters) implements ChangePlan {
    private static final List<String> EXCLUDED = List.of("excluded");

    /** @param values the key's columns in the proposed rows */
    record Arbiter(Key key, List<Column> values, Matching matching) {}

    static Upsert bind(TargetTable table, Change.Upsert statement) {
        NewRows proposed = Insert.bind(table, statement.insert(), null).rows().proposed(table);
        List<Column> row = proposed.rows().columns().subList(0, table.schema().size());
        Scan target = table.scanWithPositions();
        MergeClause update = statement.update();
        List<Edit> edits = update == null ? List.of() : List.of(edit(table, statement, update, target, row));
        MergeInserts inserts = new MergeInserts(List.of(new MergeInserts.Clause(Literal.TRUE, proposed.cells())));
        List<Arbiter> arbiters = new ArrayList<>();
        for (Key key : keys(table, statement)) {
            KeyRows columns = new KeyRows(table, key);
            List<Column> values = columns.columnsOf(proposed.rows());
            Expression on = Plans.equal(columns.columnsOf(target), values);
            arbiters.add(new Arbiter(key, values, new Matching(target, on, edits, List.of(), inserts, null)));
        }
        return new Upsert(statement, proposed, arbiters);
    }

    @Override
    public ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning) {
        try (NumberedRows rows = NumberedRows.of(table, execution, proposed.rows())) {
            long proposedRows = rows.stored().rowCount();
            WriteReport report = statement.update() == null
                    ? insertFreeRows(table, execution, rows, returning)
                    : merge(table, execution, rows, returning);
            table.record(history().operation(report, proposedRows, 0));
            return ChangeResult.of(report.insertedRows() + report.updatedRows(), report);
        }
    }

    @Override
    public void explain(TargetTable table, PlanText text) {
        text.step("Insert into " + table, () -> {
            text.step("Compute the rows once", () -> text.relation(proposed.rows()));
            Relation source = new Relation.Stored(0, proposed.rows().columns());
            arbiters.forEach(arbiter -> text.step(
                    "On conflict with " + arbiter.key().name(),
                    () -> arbiter.matching().explain(table, source, text)));
        });
    }

    @Override
    public boolean addsRows() {
        return true;
    }

    @Override
    public Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return Merge.forEachEntry(proposed.rows(), entries)
                .filter(rows -> !arbiters.isEmpty())
                .map(rows -> new KeyedBatch.Form(
                        arbiters.get(0).matching(),
                        rows,
                        (report, count) -> history().operation(report, count, 0)));
    }

    /** The rows of one DO NOTHING are judged in order, just as the entries of a batch are. */
    @Override
    public Optional<Supplier<List<ChangeResult>>> batch(
            TargetTable table, Execution execution, Relation entries, List<Expression> rescaled) {
        if (statement.update() != null) {
            return ChangePlan.super.batch(table, execution, entries, rescaled);
        }
        Column entry = entries.columns().get(entries.columns().size() - 1);
        return joinedTo(entries)
                .filter(form -> !new ScaleSensitivity(rescaled).showsIn(form))
                .map(form -> () -> {
                    try (NumberedRows rows = new NumberedRows(table, execution, form.source(), entry)) {
                        long count = rows.stored().rowCount();
                        EntryResults results =
                                new EntryResults(execution, new FunctionCalls(table.functions()), entry, count);
                        WriteReport report = insertFreeRows(table, execution, rows, null);
                        results.share(report.keys(), results.count(rows.stored().relation()));
                        table.record(form.operation().apply(report, count));
                        return results.toList();
                    }
                });
    }

    private WriteReport merge(
            TargetTable table, Execution execution, NumberedRows numbered, @Nullable Returning returning) {
        StoredRows rows = numbered.stored();
        Arbiter arbiter = arbiters.get(0);
        if (rows.rowCount() > 1) {
            KeyRows key = new KeyRows(table, arbiter.key());
            key.findDuplicate(execution, key.valuesOf(rows.relation())).ifPresent(value -> {
                throw ErrorCode.ROW_AFFECTED_TWICE.exception(
                        "ON CONFLICT DO UPDATE cannot change a row of %s twice, but several of the rows have %s = %s. Keep one row for each key.",
                        table, arbiter.key().columns(), value);
            });
        }
        return new MergeJoins(arbiter.matching().returning(returning), table, execution, rows).write(numbered.order());
    }

    private WriteReport insertFreeRows(
            TargetTable table, Execution execution, NumberedRows rows, @Nullable Returning returning) {
        for (Arbiter arbiter : arbiters) {
            rows.narrowTo(new MergeJoins(arbiter.matching(), table, execution, rows.stored()).unmatched());
        }
        rows.keepFirstOfEach(arbiters.stream().map(Arbiter::values).toList());
        return new TableWriter(table, execution, returning)
                .insert(new NewRows(Plans.sort(rows.stored().relation(), rows.order()), proposed.cells()))
                .write();
    }

    private MergeHistory history() {
        return new MergeHistory(
                arbiters.stream()
                        .map(arbiter -> "ON CONFLICT " + arbiter.key().columns())
                        .toList(),
                Stream.ofNullable(statement.update()).toList(),
                List.of(new MergeClause(null, MergeClause.Action.INSERT_ALL, List.of(), List.of())),
                List.of());
    }

    /** A name without a qualifier is the table's column. */
    private static Edit edit(
            TargetTable table, Change.Upsert statement, MergeClause update, Scan target, List<Column> excluded) {
        table.checkNotAppendOnly("ON CONFLICT DO UPDATE");
        Binder binder = table.binder().with(statement.with());
        Scope scope = table.scope(statement.alias(), target.data())
                .plus(Scope.ofTable(EXCLUDED, excluded, table.schema())
                        .map(column -> column.orNull().with(Attribute.Visibility.QUALIFIED)));
        SqlText<Term> where = update.condition();
        return Edit.update(
                where == null ? Literal.TRUE : binder.condition(where.tree(), scope, "WHERE"),
                new SetClause(table, binder, statement.alias(), target.data(), FieldMatching.NAME)
                        .update(update.assignments(), scope));
    }

    private static List<Key> keys(TargetTable table, Change.Upsert statement) {
        TableKeys keys = TableKeys.of(table.metadata());
        String constraint = statement.constraint();
        if (constraint != null) {
            return List.of(keys.find(constraint)
                    .filter(key -> key.kind().isUnique())
                    .orElseThrow(() -> ErrorCode.UNKNOWN_OBJECT.exception(
                            "%s has no primary or unique key %s.%s",
                            table,
                            Names.quote(constraint),
                            Suggestions.didYouMean(
                                    constraint,
                                    keys.unique().stream().map(Key::name).toList()))));
        }
        if (!statement.columns().isEmpty()) {
            KeyColumns columns = KeyColumns.of(table.metadata(), statement.columns());
            return List.of(keys.unique().stream()
                    .filter(key -> key.columns().areNamed(columns.names()))
                    .findFirst()
                    .orElseThrow(() -> ErrorCode.NO_SUCH_KEY.exception(
                            "ON CONFLICT names %s, but %s has no primary or unique key on just these columns. Add one, or use MERGE.",
                            columns, table)));
        }
        if (statement.update() != null && keys.unique().size() != 1) {
            throw ErrorCode.NO_SUCH_KEY.exception(
                    "%s has %d primary and unique keys, so ON CONFLICT DO UPDATE must name the columns of one.",
                    table, keys.unique().size());
        }
        return keys.unique();
    }
}
