package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** MERGE, UPDATE ... FROM and DELETE ... USING. The source is computed once. */
record Merge(Change.Merge statement, BoundSource source, Matching matching) implements ChangePlan {
    static Merge bind(TargetTable table, Change.Merge statement) {
        if (!statement.matched().isEmpty() || !statement.notMatchedBySource().isEmpty()) {
            table.checkNotAppendOnly("A statement that updates or deletes");
        }
        Binder binder = table.binder().with(statement.with());
        BoundSource source = binder.source(statement.source());
        int knownColumns = table.schema().size();
        boolean isMerge = statement.syntax() == Change.Merge.Syntax.MERGE;
        if (!isMerge) {
            checkNamedApart(table.qualifier(statement.alias()), source.scope(), statement.syntax());
        }
        boolean evolves =
                isMerge && (statement.schemaEvolution() || table.settings().isOn(ConnectionProperty.MERGE_SCHEMA));
        if (evolves) {
            MergeEvolution.apply(table, statement, source.scope());
        }
        Scan target = table.scanWithPositions();
        // Expressions do not see the columns that the statement adds, so those names still mean the source's.
        Scope targetScope = table.scope(statement.alias(), target.data().subList(0, knownColumns));
        Scope both = targetScope.plus(source.scope());
        SetClause set = new SetClause(
                table,
                binder,
                statement.alias(),
                target.data(),
                evolves ? FieldMatching.NAME_OR_NULL : FieldMatching.NAME);

        String clause = isMerge ? "ON" : "WHERE";
        Expression on = binder.condition(statement.on().tree(), both, clause);
        if (!Expressions.isDeterministic(on)) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The %s condition of %s must be deterministic. Compute such values in the source instead.",
                    clause, statement.syntax());
        }
        Clauses clauses = new Clauses(binder, set, source.scope());
        return new Merge(
                statement,
                source,
                new Matching(
                        target,
                        on,
                        clauses.edits(statement.matched(), both),
                        clauses.edits(statement.notMatchedBySource(), targetScope),
                        clauses.inserts(statement.notMatched()),
                        null));
    }

    @Override
    public ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning) {
        Matching clauses = matching.returning(returning);
        long began = System.nanoTime();
        Relation needed = clauses.needed(source.relation());
        List<Column> order = new ArrayList<>();
        if (addsRows() && table.reportsKeys()) {
            // The caller tells generated keys apart by the order of the source, which a join does not keep.
            Assignment number =
                    Assignment.of("number", new FunctionCalls(table.functions()).rowNumber(List.of(), List.of()));
            needed = Computations.extend(needed, List.of(List.of(number)));
            order.add(number.column());
        }
        try (StoredRows rows = execution.store(execution.optimize(needed))) {
            long sourceMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
            WriteReport report = new MergeJoins(clauses, table, execution, rows).write(order);
            table.record(MergeHistory.of(statement).operation(report, rows.rowCount(), sourceMillis));
            return ChangeResult.of(report.insertedRows() + report.updatedRows() + report.deletedRows(), report);
        }
    }

    @Override
    public void explain(TargetTable table, PlanText text) {
        Relation needed = matching.needed(source.relation());
        text.step("Merge into " + table, () -> {
            text.step("Compute the source once", () -> text.relation(needed));
            matching.explain(table, new Relation.Stored(0, needed.columns()), text);
        });
    }

    @Override
    public boolean addsRows() {
        return !statement.notMatched().isEmpty();
    }

    @Override
    public Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return forEachEntry(source.relation(), entries)
                .map(rows -> new KeyedBatch.Form(
                        matching,
                        rows,
                        (report, count) -> MergeHistory.of(statement).operation(report, count, 0)));
    }

    /** SQL Server lists the target again in FROM. Read as a second table, that would match every row. */
    private static void checkNamedApart(List<String> target, Scope source, Change.Merge.Syntax syntax) {
        String name = target.get(target.size() - 1);
        if (source.attributes().stream().anyMatch(column -> column.isUnder(List.of(name)))) {
            throw ErrorCode.DUPLICATE_NAME.exception(
                    "%s has %s as its target and as a source. List only the other tables and join them to it in WHERE, or give this one an alias.",
                    syntax, Names.quote(name));
        }
    }

    /** A source of one row that is computed from the parameters alone, with that row for each entry. */
    static Optional<Relation> forEachEntry(Relation source, Relation entries) {
        List<Assignment> values = new ArrayList<>();
        Optional<Relation> input = Optional.empty();
        if (source instanceof Relation.Project project) {
            values.addAll(project.values());
            input = forEachEntry(project.input(), entries);
        } else if (source instanceof Relation.Values given && given.rows().size() == 1) {
            given.columns()
                    .forEach(column -> values.add(
                            new Assignment(column, given.rows().get(0).get(values.size()))));
            input = Optional.of(entries);
        }
        if (!values.stream().map(Assignment::value).allMatch(KeyedBatch::seesItsRowAlone)) {
            return Optional.empty();
        }
        entries.columns().stream()
                .map(Assignment::keep)
                .filter(kept -> !values.contains(kept))
                .forEach(values::add);
        return input.map(rows -> new Relation.Project(rows, values));
    }

    /** Binds the WHEN clauses. */
    private record Clauses(Binder binder, SetClause set, Scope source) {
        List<Edit> edits(List<MergeClause> clauses, Scope scope) {
            return clauses.stream()
                    .map(clause -> switch (clause.action()) {
                        case DELETE -> Edit.delete(condition(clause, scope));
                        case UPDATE_ALL -> Edit.update(condition(clause, scope), set.updateAll(source));
                        case UPDATE -> Edit.update(condition(clause, scope), set.update(clause.assignments(), scope));
                        case INSERT, INSERT_ALL -> throw new IllegalArgumentException("Not an edit: " + clause);
                    })
                    .toList();
        }

        MergeInserts inserts(List<MergeClause> clauses) {
            return new MergeInserts(clauses.stream()
                    .map(clause -> new MergeInserts.Clause(condition(clause, source), cells(clause)))
                    .toList());
        }

        private List<Cell> cells(MergeClause clause) {
            if (clause.action() == MergeClause.Action.INSERT_ALL) {
                return set.insertAll(source);
            }
            return clause.positional().isEmpty()
                    ? set.insert(clause.assignments(), source)
                    : set.insertByPosition(clause.positional(), source);
        }

        private Expression condition(MergeClause clause, Scope scope) {
            SqlText<Term> condition = clause.condition();
            return condition == null ? Literal.TRUE : binder.condition(condition.tree(), scope, "a WHEN condition");
        }
    }
}
