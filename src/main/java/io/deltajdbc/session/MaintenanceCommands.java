package io.deltajdbc.session;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.ClusterRunner;
import io.deltajdbc.command.maintenance.Answer;
import io.deltajdbc.command.maintenance.ConvertToDelta;
import io.deltajdbc.command.maintenance.Optimize;
import io.deltajdbc.command.maintenance.Purge;
import io.deltajdbc.command.maintenance.Restore;
import io.deltajdbc.command.maintenance.Vacuum;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.TargetTable;
import java.util.Optional;

/** Hands each maintenance statement its table. */
final class MaintenanceCommands {
    private MaintenanceCommands() {}

    static Result run(Attempt attempt, Maintenance statement) {
        if (!(statement instanceof Maintenance.Vacuum vacuum && vacuum.dryRun())) {
            attempt.state().checkWritable();
        }
        Table table = attempt.table(statement.table());
        attempt.work().checkNotChangedBeside(table.location());
        if (statement instanceof Maintenance.ConvertToDelta convert) {
            new ConvertToDelta(attempt, table.log(), convert).stage().ifPresent(attempt::commit);
            return Result.Count.NONE;
        }
        Optional<ClusterRunner> cluster = attempt.database().cluster();
        if (statement instanceof Maintenance.Optimize optimize && cluster.isPresent()) {
            return cluster.get().optimize(attempt, table, optimize);
        }
        Answer answer = statement instanceof Maintenance.Vacuum vacuum
                ? new Vacuum(attempt, table.log(), vacuum).run()
                : rewrite(new TargetTable(attempt, table.name(), attempt.transaction(table)), statement);
        return Result.Rows.of(answer.schema(), RowCursor.of(answer.rows()));
    }

    private static Answer rewrite(TargetTable table, Maintenance statement) {
        if (statement instanceof Maintenance.Optimize optimize) {
            return Optimize.run(table, optimize);
        }
        return statement instanceof Maintenance.Purge purge
                ? Purge.run(table, purge)
                : Restore.run(table, (Maintenance.Restore) statement);
    }
}
