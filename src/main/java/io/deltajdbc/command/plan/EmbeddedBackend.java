package io.deltajdbc.command.plan;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.command.Result;
import io.deltajdbc.command.StatementContext;
import io.deltajdbc.command.WriteContext;
import io.deltajdbc.command.ddl.CreateTable;
import io.deltajdbc.command.dml.ChangeResult;
import io.deltajdbc.command.maintenance.Optimize;
import io.deltajdbc.command.plan.StatementPlan.CreateTableAsPlan;
import io.deltajdbc.command.plan.StatementPlan.DmlPlan;
import io.deltajdbc.command.plan.StatementPlan.QueryPlan;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.transaction.IdempotentWrite;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.TargetTable;
import java.util.Objects;

/** Runs plans on the executor in this process. */
public final class EmbeddedBackend implements Backend {
    @Override
    public RowCursor query(QueryPlan plan, long maxRows, StatementContext context) {
        return context.execution().query(first(plan.query().relation(), maxRows));
    }

    @Override
    public Result.Count change(DmlPlan plan, WriteContext context) {
        return run(plan, context).toCount();
    }

    @Override
    public Result.Rows changeReturning(DmlPlan plan, long maxRows, WriteContext context) {
        ChangeResult result = run(plan, context);
        Relation rows = Objects.requireNonNull(result.returned()).relation();
        return new Result.Rows(plan.columns(), context.execution().stream(first(rows, maxRows)), result.toCount());
    }

    private static ChangeResult run(DmlPlan plan, WriteContext context) {
        TargetTable table = context.target(plan.table());
        IdempotentWrite.of(context.settings()).ifPresent(write -> write.stageIn(table.transaction()));
        return plan.change().run(plan.evolve(table), context.execution(), plan.returning());
    }

    private static Relation first(Relation rows, long maxRows) {
        return maxRows == 0 ? rows : new Relation.Limit(rows, 0, maxRows);
    }

    @Override
    public long createTableAs(CreateTableAsPlan plan, WriteContext context) {
        return CreateTable.at(context, plan.statement())
                .map(create -> create.fill(plan.query()))
                .orElse(0L);
    }

    @Override
    public Result optimize(Table table, Maintenance.Optimize statement, WriteContext context) {
        return Optimize.run(context.target(table), context.execution(), statement)
                .toResult();
    }

    @Override
    public boolean stagesChanges() {
        return true;
    }

    @Override
    public void requireStaging(String feature, String remedy) {}

    @Override
    public void close() {}
}
