package io.deltajdbc.command.dml;

import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;

/** TRUNCATE TABLE. */
record Truncate(TargetTable table) implements Command {
    @Override
    public ChangeResult run() {
        table.checkNotAppendOnly("TRUNCATE");
        table.transaction().readWholeTable();
        WriteReport report =
                new TableWriter(table).drop(table.snapshot().files()).write();
        table.record(Operation.named("TRUNCATE")
                .withMetric("numRemovedFiles", report.removed().size())
                .withMetric("executionTimeMs", report.rewriteMillis()));
        return ChangeResult.of(report.deletedRows());
    }
}
