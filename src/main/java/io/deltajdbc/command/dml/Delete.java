package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** DELETE. */
record Delete(Change.Delete statement, RowSearch search) implements ChangePlan {
    static Delete bind(TargetTable table, Change.Delete statement) {
        table.checkNotAppendOnly("DELETE");
        Binder binder = table.binder().with(statement.with());
        return new Delete(statement, RowSearch.bind(table, binder, statement.alias(), statement.where()));
    }

    @Override
    public ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning) {
        WriteReport report = search.delete(table, new TableWriter(table, execution, returning))
                .write();
        table.record(operation(report));
        return ChangeResult.of(report.deletedRows(), report);
    }

    @Override
    public void explain(TargetTable table, PlanText text) {
        text.step("Delete from " + table, () -> text.relation(search.rows(table)));
    }

    @Override
    public Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return Optional.of(new KeyedBatch.Form(
                Matching.of(search, Edit.delete(Literal.TRUE)), entries, (report, count) -> operation(report)));
    }

    private Operation operation(WriteReport report) {
        Operation operation = Operation.named("DELETE").with("predicate", RowSearch.predicate(statement.where()));
        return Metrics.ofRowChange(operation, report).withMetric("numDeletedRows", report.deletedRows());
    }
}
