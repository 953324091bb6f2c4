package io.deltajdbc.command.dml;

import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.Optional;

/** DELETE. */
final class Delete implements Command {
    private final TargetTable table;
    private final Change.Delete statement;
    private final RowSearch search;

    Delete(TargetTable table, Change.Delete statement) {
        this.table = table;
        this.statement = statement;
        this.search = RowSearch.bind(
                table, table.context().binder().with(statement.with()), statement.alias(), statement.where());
    }

    @Override
    public ChangeResult run() {
        table.checkNotAppendOnly("DELETE");
        WriteReport report = search.delete().write();
        table.record(operation(report));
        return ChangeResult.of(report.deletedRows());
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
