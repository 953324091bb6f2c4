package io.deltajdbc.command.dml;

import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** MERGE. The source is computed once. */
final class Merge implements Command {
    private final TargetTable table;
    private final Change.Merge statement;
    private final Binder binder;
    private final BoundSource source;
    private final Matching matching;

    Merge(TargetTable table, Change.Merge statement) {
        this.table = table;
        this.statement = statement;
        this.binder = table.context().binder().with(statement.with());
        this.source = binder.source(statement.source());

        int knownColumns = table.schema().size();
        boolean evolves =
                statement.schemaEvolution() || table.context().settings().isOn(ConnectionProperty.MERGE_SCHEMA);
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

        Expression on = binder.condition(statement.on().tree(), both, "ON");
        if (!Expressions.isDeterministic(on)) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The ON condition of a MERGE must be deterministic. Compute such values in the source instead.");
        }
        this.matching = new Matching(
                table,
                target,
                on,
                edits(statement.matched(), set, both),
                edits(statement.notMatchedBySource(), set, targetScope),
                new MergeInserts(statement.notMatched().stream()
                        .map(clause -> new MergeInserts.Clause(condition(clause, source.scope()), cells(clause, set)))
                        .toList()));
    }

    @Override
    public ChangeResult run() {
        long began = System.nanoTime();
        try (StoredRows rows =
                table.context().execution().store(table.context().prepare(matching.needed(source.relation())))) {
            long sourceMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
            WriteReport report = matching.join(rows).write();
            table.record(MergeHistory.operation(statement, report, rows.rowCount(), sourceMillis));
            return new ChangeResult(report.insertedRows() + report.updatedRows() + report.deletedRows(), report.keys());
        }
    }

    @Override
    public Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return forEachEntry(source.relation(), entries)
                .map(rows -> new KeyedBatch.Form(
                        matching, rows, (report, count) -> MergeHistory.operation(statement, report, count, 0)));
    }

    /** A source of one row that is computed from the parameters alone, with that row for each entry. */
    private static Optional<Relation> forEachEntry(Relation source, Relation entries) {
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
        if (!values.stream().map(Assignment::value).allMatch(KeyedBatch::dependsOnItsRowAlone)) {
            return Optional.empty();
        }
        entries.columns().stream()
                .map(Assignment::keep)
                .filter(kept -> !values.contains(kept))
                .forEach(values::add);
        return input.map(rows -> new Relation.Project(rows, values));
    }

    private List<Edit> edits(List<MergeClause> clauses, SetClause set, Scope scope) {
        return clauses.stream()
                .map(clause -> switch (clause.action()) {
                    case DELETE -> Edit.delete(condition(clause, scope));
                    case UPDATE_ALL -> Edit.update(condition(clause, scope), set.updateAll(source.scope()));
                    default -> Edit.update(condition(clause, scope), set.update(clause.assignments(), scope));
                })
                .toList();
    }

    private List<Cell> cells(MergeClause clause, SetClause set) {
        if (clause.action() == MergeClause.Action.INSERT_ALL) {
            return set.insertAll(source.scope());
        }
        return clause.positional().isEmpty()
                ? set.insert(clause.assignments(), source.scope())
                : set.insertByPosition(clause.positional(), source.scope());
    }

    private Expression condition(MergeClause clause, Scope scope) {
        SqlText<Term> condition = clause.condition();
        return condition == null ? Literal.TRUE : binder.condition(condition.tree(), scope, "a WHEN condition");
    }
}
