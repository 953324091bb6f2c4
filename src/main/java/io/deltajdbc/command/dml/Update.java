package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** UPDATE. */
record Update(Change.Update statement, RowSearch search, Edit edit) implements ChangePlan {
    static Update bind(TargetTable table, Change.Update statement) {
        table.checkNotAppendOnly("UPDATE");
        Binder binder = table.binder().with(statement.with());
        RowSearch search = RowSearch.bind(table, binder, statement.alias(), statement.where());
        List<Column> row = search.scan().data();
        Map<Integer, Expression> values = new SetClause(table, binder, statement.alias(), row, FieldMatching.NAME)
                .update(statement.assignments(), table.scope(statement.alias(), row));
        return new Update(statement, search, Edit.update(Literal.TRUE, values));
    }

    @Override
    public ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning) {
        WriteReport report = search.update(table, new TableWriter(table, execution, returning), edit)
                .write();
        table.record(operation(report));
        return ChangeResult.of(report.updatedRows(), report);
    }

    @Override
    public void explain(TargetTable table, PlanText text) {
        text.step("Update " + table, () -> {
            edit.explain(table.schema(), text);
            text.relation(search.rows(table));
        });
    }

    @Override
    public Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return Optional.of(
                new KeyedBatch.Form(Matching.of(search, edit), entries, (report, count) -> operation(report)));
    }

    private Operation operation(WriteReport report) {
        Operation operation = Operation.named("UPDATE").with("predicate", RowSearch.predicate(statement.where()));
        return Metrics.ofRowChange(operation, report).withMetric("numUpdatedRows", report.updatedRows());
    }
}
