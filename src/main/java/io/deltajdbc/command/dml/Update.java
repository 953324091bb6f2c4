package io.deltajdbc.command.dml;

import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** UPDATE. */
final class Update implements Command {
    private final TargetTable table;
    private final Change.Update statement;
    private final RowSearch search;
    private final Map<Integer, Expression> values;

    Update(TargetTable table, Change.Update statement) {
        this.table = table;
        this.statement = statement;
        Binder binder = table.context().binder().with(statement.with());
        this.search = RowSearch.bind(table, binder, statement.alias(), statement.where());
        List<Column> row = search.scan().data();
        this.values = new SetClause(table, binder, statement.alias(), row, FieldMatching.NAME)
                .update(statement.assignments(), table.scope(statement.alias(), row));
    }

    @Override
    public ChangeResult run() {
        table.checkNotAppendOnly("UPDATE");
        WriteReport report = search.update(values).write();
        table.record(operation(report));
        return ChangeResult.of(report.updatedRows());
    }

    @Override
    public Optional<KeyedBatch.Form> joinedTo(Relation entries) {
        return Optional.of(new KeyedBatch.Form(
                Matching.of(search, Edit.update(Literal.TRUE, values)), entries, (report, count) -> operation(report)));
    }

    private Operation operation(WriteReport report) {
        Operation operation = Operation.named("UPDATE").with("predicate", RowSearch.predicate(statement.where()));
        return Metrics.ofRowChange(operation, report).withMetric("numUpdatedRows", report.updatedRows());
    }
}
