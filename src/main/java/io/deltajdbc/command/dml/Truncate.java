package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.IdentityColumn;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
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
        if (statement.restartsIdentity() && table.schema().fields().stream().anyMatch(IdentityColumn::isIdentity)) {
            // It is staged even without a mark, since values may have been reserved after the transaction's version.
            StructType restarted = table.schema()
                    .mapFields(field -> new IdentityColumn(field).restarted().field());
            table.redefine(List.of(table.metadata().withSchema(restarted)));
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
