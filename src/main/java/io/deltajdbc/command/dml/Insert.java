package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.write.Constraint;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * INSERT, which appends its rows or puts them in place of the table's, of some partitions' or of a condition's.
 *
 * @param replaced the rows that go; null for an append, and for an overwrite of the partitions that are written
 * @param batch the rows of parameters, for each of which the statement's one row of VALUES is computed
 */
public record Insert(
        Change.Insert statement,
        NewRows rows,
        @Nullable RowSearch replaced,
        @Nullable Relation batch) implements ChangePlan {
    /** Whether the statement appends one row of VALUES, so that a batch of it can be bound as one. */
    public static boolean appendsOneRow(Change statement) {
        return statement instanceof Change.Insert insert && InsertValues.isOneAppendedRow(insert);
    }

    public static Insert bind(TargetTable table, Change.Insert statement, @Nullable Relation batch) {
        if (statement.overwrite()) {
            table.checkNotAppendOnly("An overwrite");
        }
        InsertColumns columns = new InsertColumns(table, statement);
        NewRows rows = rows(table, statement, columns, batch == null ? InsertValues.ONE_EMPTY_ROW : batch);
        SqlText<Term> replaceWhere = statement.replaceWhere();
        if (replaceWhere != null) {
            return new Insert(
                    statement,
                    table.settings().isOn(ConnectionProperty.REPLACE_WHERE_CHECK)
                            ? new NewRows(
                                    rows.rows(), rows.cells(), List.of(new Constraint("REPLACE WHERE", replaceWhere)))
                            : rows,
                    RowSearch.bind(table, table.binder(), null, replaceWhere),
                    batch);
        }
        boolean replacesFixedRows = statement.overwrite() && !replacesWrittenPartitions(table, statement);
        return new Insert(statement, rows, replacesFixedRows ? fixedPartitions(table, columns) : null, batch);
    }

    /** Binds as one the statements that each append one row of VALUES to the same columns. */
    public static Insert bindTogether(TargetTable table, List<Change.Insert> statements) {
        InsertValues values = new InsertValues(table, statements, new InsertColumns(table, statements.get(0)));
        return new Insert(statements.get(0), values.bind(InsertValues.ONE_EMPTY_ROW), null, null);
    }

    @Override
    public ChangeResult run(TargetTable table, Execution execution, @Nullable Returning returning) {
        TableWriter writer = new TableWriter(table, execution, returning);
        if (replaced != null) {
            replaced.delete(table, writer);
        }
        if (isDynamicOverwrite()) {
            writer.dropReplacedPartitions();
        }
        WriteReport report = writer.insert(rows).write();
        table.record(operation(report));
        return ChangeResult.of(report.insertedRows(), report);
    }

    @Override
    public void explain(TargetTable table, PlanText text) {
        text.step("Insert into " + table + (isDynamicOverwrite() ? ", replacing the partitions written" : ""), () -> {
            text.relation(rows.rows());
            if (replaced != null) {
                text.step("In place of", () -> text.relation(replaced.rows(table)));
            }
        });
    }

    @Override
    public boolean addsRows() {
        return true;
    }

    private boolean isDynamicOverwrite() {
        return statement.overwrite() && replaced == null;
    }

    private static NewRows rows(
            TargetTable table, Change.Insert statement, InsertColumns columns, Relation parameters) {
        if (replacesSchema(table, statement)) {
            return new InsertQuery(table, statement, columns).underNewSchema();
        }
        boolean evolves = statement.schemaEvolution() || table.settings().isOn(ConnectionProperty.MERGE_SCHEMA);
        InsertValues values = new InsertValues(table, List.of(statement), columns);
        if (values.standAlone() && (!evolves || values.needTheirColumns(parameters))) {
            return values.bind(parameters);
        }
        InsertQuery query = new InsertQuery(table, statement, columns);
        return evolves ? query.underEvolvedSchema() : query.underCurrentSchema();
    }

    private static boolean replacesSchema(TargetTable table, Change.Insert statement) {
        // Bare VALUES have no names to give to the columns.
        boolean named = !statement.columns().isEmpty() || !(statement.query().body() instanceof QueryBody.Values);
        return table.settings().isOn(ConnectionProperty.OVERWRITE_SCHEMA)
                && named
                && statement.overwrite()
                && statement.replaceWhere() == null
                && statement.partition().isEmpty()
                && !replacesWrittenPartitions(table, statement);
    }

    private static boolean replacesWrittenPartitions(TargetTable table, Change.Insert statement) {
        return statement.overwrite()
                && table.settings().overwritesPartitionsDynamically()
                && !table.metadata().partitionColumns().isEmpty();
    }

    /** The rows that have the values of the PARTITION clause, which are all the rows if it gives none. */
    private static RowSearch fixedPartitions(TargetTable table, InsertColumns columns) {
        Scan scan = table.scanWithPositions();
        List<Expression> conditions = columns.fixed().entrySet().stream()
                .<Expression>map(fixed -> new Comparison(
                        Comparison.Operator.NULL_SAFE_EQUAL, scan.data().get(fixed.getKey()), fixed.getValue()))
                .toList();
        return new RowSearch(scan, Expressions.and(conditions));
    }

    private Operation operation(WriteReport report) {
        Operation operation = report.withOutputMetrics(Operation.named("WRITE")
                .with("mode", statement.overwrite() ? "Overwrite" : "Append")
                .with("partitionBy", List.of()));
        if (!statement.overwrite()) {
            return operation;
        }
        operation = operation
                .withMetric("numRemovedFiles", report.removed().size())
                .withMetric("numRemovedBytes", WriteReport.bytes(report.removed()));
        SqlText<Term> replaceWhere = statement.replaceWhere();
        if (replaceWhere == null) {
            return isDynamicOverwrite() ? operation.with("isDynamicPartitionOverwrite", true) : operation;
        }
        return operation
                .with("predicate", replaceWhere.text())
                .withMetric("numDeletedRows", report.deletedRows())
                .withMetric("numCopiedRows", report.copiedRows())
                .withMetric("numAddedChangeFiles", report.changeFiles().size());
    }
}
