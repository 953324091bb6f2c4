package io.deltajdbc.command.plan;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.command.Result;
import io.deltajdbc.command.StatementContext;
import io.deltajdbc.command.WriteContext;
import io.deltajdbc.command.plan.StatementPlan.CreateTableAsPlan;
import io.deltajdbc.command.plan.StatementPlan.DmlPlan;
import io.deltajdbc.command.plan.StatementPlan.QueryPlan;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.types.RowCursor;

/** Runs the plans that move many rows: in this process, or on a cluster. A connection has one for its whole life. */
public interface Backend extends AutoCloseable {
    /** @param maxRows zero for all */
    RowCursor query(QueryPlan plan, long maxRows, StatementContext context);

    Result.Count change(DmlPlan plan, WriteContext context);

    /** A change that has a RETURNING clause. All its rows are changed, however few are asked for. */
    Result.Rows changeReturning(DmlPlan plan, long maxRows, WriteContext context);

    /** Gives the number of rows written. */
    long createTableAs(CreateTableAsPlan plan, WriteContext context);

    Result optimize(Table table, Maintenance.Optimize statement, WriteContext context);

    /** Whether changes are staged in the connection's transaction. If not, each commits by itself as it runs. */
    boolean stagesChanges();

    /** Refuses a feature that needs {@link #stagesChanges}, unless that holds. */
    void requireStaging(String feature, String remedy);

    @Override
    void close();
}
