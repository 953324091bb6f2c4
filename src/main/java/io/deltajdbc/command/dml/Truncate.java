package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import org.jspecify.annotations.Nullable;

/** TRUNCATE TABLE. */
public record Truncate(Change.Truncate statement) implements ChangePlan {
    static Truncate bind(TargetTable table, Change.Truncate statement) {
        table.checkNotAppendOnly("TRUNCATE");
        return new Truncate(statement);
    }

    @Override
    public ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning) {
        table.transaction().readWholeTable();
        WriteReport report =
                new TableWriter(table, execution).drop(table.snapshot().files()).write();
        if (statement.restartsIdentity()) {
            table.changeSchema(table.schema()
                    .mapFields(
                            field -> field.withMetadata(field.metadata().without(FieldKeys.IDENTITY_HIGH_WATER_MARK))));
        }
        table.record(Operation.named("TRUNCATE")
                .withMetric("numRemovedFiles", report.removed().size())
                .withMetric("executionTimeMs", report.rewriteMillis()));
        return ChangeResult.of(report.deletedRows(), report);
    }

    @Override
    public void explain(TargetTable table, PlanText text) {
        text.step("Truncate " + table);
    }
}
