package io.deltajdbc.command.dml;

import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.write.Constraint;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;

/** INSERT, which appends its rows or puts them in place of the table's, of some partitions' or of a condition's. */
final class Insert implements Command {
    private final TargetTable table;
    private final Change.Insert statement;
    private final Settings settings;
    private final InsertColumns columns;
    private final NewRows rows;

    /** @param parameters the rows over which a single row of VALUES is computed */
    Insert(TargetTable table, Change.Insert statement, Relation parameters) {
        this.table = table;
        this.statement = statement;
        this.settings = table.context().settings();
        this.columns = new InsertColumns(table, statement);
        boolean evolves = statement.schemaEvolution() || settings.isOn(ConnectionProperty.MERGE_SCHEMA);
        InsertValues values = new InsertValues(table, List.of(statement), columns);
        NewRows given;
        if (replacesSchema()) {
            given = new InsertQuery(table, statement, columns).underNewSchema();
        } else if (values.standAlone() && (!evolves || values.needTheirColumns(parameters))) {
            given = values.bind(parameters);
        } else {
            InsertQuery query = new InsertQuery(table, statement, columns);
            given = evolves ? query.underEvolvedSchema() : query.underCurrentSchema();
        }
        SqlText<Term> replaceWhere = statement.replaceWhere();
        this.rows = replaceWhere == null || !settings.isOn(ConnectionProperty.REPLACE_WHERE_CHECK)
                ? given
                : new NewRows(given.rows(), given.cells(), List.of(new Constraint("REPLACE WHERE", replaceWhere)));
    }

    /** Statements that each append one row of VALUES to the same columns. */
    Insert(TargetTable table, List<Change.Insert> statements) {
        this.table = table;
        this.statement = statements.get(0);
        this.settings = table.context().settings();
        this.columns = new InsertColumns(table, statement);
        this.rows = new InsertValues(table, statements, columns).bind(InsertValues.ONE_EMPTY_ROW);
    }

    @Override
    public ChangeResult run() {
        WriteReport report = writer().insert(rows).write();
        table.record(operation(report));
        return new ChangeResult(report.insertedRows(), report.keys());
    }

    private boolean replacesSchema() {
        // Bare VALUES have no names to give to the columns.
        boolean named = !statement.columns().isEmpty() || !(statement.query().body() instanceof QueryBody.Values);
        return settings.isOn(ConnectionProperty.OVERWRITE_SCHEMA)
                && named
                && statement.overwrite()
                && statement.replaceWhere() == null
                && statement.partition().isEmpty()
                && !replacesWrittenPartitions();
    }

    private boolean replacesWrittenPartitions() {
        return statement.overwrite()
                && statement.replaceWhere() == null
                && settings.overwritesPartitionsDynamically()
                && !table.metadata().partitionColumns().isEmpty();
    }

    private TableWriter writer() {
        if (!statement.overwrite()) {
            return new TableWriter(table);
        }
        table.checkNotAppendOnly("An overwrite");
        if (replacesWrittenPartitions()) {
            return new TableWriter(table).dropReplacedPartitions();
        }
        if (statement.replaceWhere() == null) {
            return fixedPartitions().delete();
        }
        return RowSearch.bind(table, table.context().binder(), null, statement.replaceWhere())
                .delete();
    }

    /** The rows that have the values of the PARTITION clause, which are all the rows if it gives none. */
    private RowSearch fixedPartitions() {
        Scan scan = table.scanWithPositions();
        List<Expression> conditions = columns.fixed().entrySet().stream()
                .<Expression>map(fixed -> new Comparison(
                        Comparison.Operator.NULL_SAFE_EQUAL, scan.data().get(fixed.getKey()), fixed.getValue()))
                .toList();
        return new RowSearch(table, scan, Expressions.and(conditions));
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
            return replacesWrittenPartitions() ? operation.with("isDynamicPartitionOverwrite", true) : operation;
        }
        return operation
                .with("predicate", replaceWhere.text())
                .withMetric("numDeletedRows", report.deletedRows())
                .withMetric("numCopiedRows", report.copiedRows())
                .withMetric("numAddedChangeFiles", report.changeFiles().size());
    }
}
