package io.deltajdbc.session;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.ClusterRunner;
import io.deltajdbc.command.ddl.Definitions;
import io.deltajdbc.command.ddl.TemporaryViews;
import io.deltajdbc.command.dml.Changes;
import io.deltajdbc.command.show.Explain;
import io.deltajdbc.command.show.ReportRows;
import io.deltajdbc.command.show.Reports;
import io.deltajdbc.command.stream.StreamCommands;
import io.deltajdbc.engine.RunControl;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Statement;
import io.deltajdbc.sql.tree.StreamCommand;
import io.deltajdbc.transaction.OpenTransaction;
import io.deltajdbc.transaction.UnitOfWork;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypedValue;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Holds a connection's state, and sends each statement its way, in the unit of work where it belongs. Its session lets in one thread at a time. */
final class Dispatcher {
    private final Warehouse database;
    private final Settings initial;
    private final OpenTransaction transaction = new OpenTransaction();
    private volatile SessionState state;

    Dispatcher(Warehouse database, Settings initial) {
        this.database = database;
        this.initial = initial;
        this.state = SessionState.initial(initial);
    }

    SessionState state() {
        return state;
    }

    void update(UnaryOperator<SessionState> change) {
        state = change.apply(state);
    }

    boolean usesCluster() {
        return database.cluster().isPresent();
    }

    OpenTransaction transaction() {
        return transaction;
    }

    Result run(Statement statement, List<TypedValue> values, RunControl control) {
        List<Expression> parameters = literals(values);
        StatementRunner runner = runner(control);
        if (statement instanceof Query query) {
            Function<UnitOfWork, Result> open = unit -> runner.opened(
                    unit, attempt -> Queries.open(attempt.withParameters(parameters), query, control.maxRows()));
            return transaction.autoCommit()
                    ? runner.repeating(UnitOfWork::new, (unit, contest) -> open.apply(unit))
                    : open.apply(transaction.work());
        }
        if (statement instanceof Change change) {
            return change(
                    control, Attempt.Commit.OWN, attempt -> RowChanges.run(attempt.withParameters(parameters), change));
        }
        if (statement instanceof Statement.Explain explain) {
            return read(control, attempt -> Explain.run(attempt.withParameters(parameters), explain.statement()))
                    .toResult(0);
        }
        if (statement instanceof Statement.Report report) {
            return read(control, attempt -> Reports.run(attempt.withParameters(parameters), report))
                    .toResult(control.maxRows());
        }
        Optional<Function<Attempt, SessionState>> temporary = TemporaryViews.changeBy(statement, state);
        if (temporary.isPresent()) {
            state = read(control, temporary.get());
        } else if (statement instanceof Statement.Control command) {
            control(command, control);
            return command.echoedKey().map(key -> echo(key, command)).orElse(Result.Count.NONE);
        } else if (statement instanceof Definition definition) {
            state.checkWritable();
            Result result = runner.committed(
                    transaction.work()::aside,
                    attempt -> Definitions.run(attempt.withParameters(parameters), definition));
            if (definition instanceof Definition.CreateTable create && create.query() != null) {
                state = state.withSettings(state.settings().afterWrite());
            }
            return result;
        } else if (statement instanceof Maintenance maintenance) {
            return runner.committed(
                    transaction.work()::aside,
                    attempt -> MaintenanceCommands.run(attempt.withParameters(parameters), maintenance));
        } else if (usesCluster()) {
            throw ClusterRunner.refused("A stream", "Use Spark's own streaming");
        } else {
            return new StreamCommands(database, state, control, transaction.work()::aside)
                    .run((StreamCommand) statement);
        }
        return Result.Count.NONE;
    }

    /** Runs changes to one table as one commit, or as one step of the open transaction. */
    <T> T change(RunControl control, Attempt.Commit commit, Function<Attempt, T> work) {
        T result = transaction.autoCommit()
                ? runner(control).committed(UnitOfWork::new, commit, work)
                : runner(control).step(transaction.work(), work);
        state = state.withSettings(state.settings().afterWrite());
        return result;
    }

    <T> T read(RunControl control, Function<Attempt, T> work) {
        return runner(control).step(currentUnit(), work);
    }

    Description describe(Prepared prepared, RunControl control) {
        return read(control, general -> {
            Attempt attempt = general.withUnknownParameters();
            List<OutputColumn> columns = List.of();
            if (prepared.statement() instanceof Query query) {
                columns = Queries.columns(attempt.binder().query(query));
            } else if (prepared.statement() instanceof Statement.Report report && prepared.parameterCount() == 0) {
                columns = OutputColumn.computed(Reports.run(attempt, report).schema());
            } else if (prepared.statement() instanceof Change change) {
                Table table = attempt.table(change.table());
                Changes.describe(
                        new TargetTable(attempt, table.name(), Transaction.begin(attempt.snapshot(table))), change);
            }
            return new Description(
                    columns,
                    IntStream.range(0, prepared.parameterCount())
                            .<DataType>mapToObj(index ->
                                    attempt.binder().placeholders().type(index).orElse(PrimitiveType.VOID))
                            .toList());
        });
    }

    void commit(RunControl control) {
        try {
            runner(control).commit(transaction.work(), Attempt.Commit.SHARED);
        } finally {
            transaction.end();
        }
    }

    void use(String schema) {
        state = state.withSchema(database.catalog().directory().schema(schema).name());
    }

    static List<Expression> literals(List<TypedValue> values) {
        return values.stream()
                .<Expression>map(value -> new Expression.Literal(value.value(), value.type()))
                .toList();
    }

    private void control(Statement.Control command, RunControl control) {
        if (command instanceof Statement.Use use) {
            use(SessionState.schemaName(use.schema()));
        } else if (command instanceof Statement.SetSetting set) {
            apply(state.settings().set(set.key(), set.value(), set.written()));
        } else if (command instanceof Statement.ResetSetting reset) {
            apply(reset.key() == null ? initial : state.settings().reset(reset.key(), initial));
        } else if (command instanceof Statement.CacheHint hint) {
            // Every statement looks for new versions anyway, so only the name is checked.
            Optional.ofNullable(hint.table())
                    .ifPresent(
                            table -> read(control, attempt -> attempt.lookup().relation(table, null)));
        } else if (command instanceof Statement.Begin) {
            if (usesCluster()) {
                throw ClusterRunner.refused("A transaction of several statements (BEGIN)", "Let each commit by itself");
            }
            transaction.begin();
        } else if (command instanceof Statement.Commit) {
            transaction.checkOpen("COMMIT");
            commit(control);
        } else if (command instanceof Statement.Savepoint savepoint) {
            transaction.savepoint(savepoint.name());
        } else if (command instanceof Statement.ReleaseSavepoint release) {
            transaction.release(transaction.find(release.name()));
        } else {
            rollback((Statement.Rollback) command);
        }
    }

    /** As in Spark, the value is repeated as it was written. */
    private Result echo(String key, Statement.Control command) {
        String value = command instanceof Statement.SetSetting set
                ? Settings.unlessSecret(key, set.written())
                : state.settings().shown(key).orElse("");
        return new ReportRows("key STRING, value STRING").add(key, value).toResult(0);
    }

    private void rollback(Statement.Rollback rollback) {
        transaction.checkOpen("ROLLBACK");
        if (rollback.savepoint() == null) {
            transaction.end();
        } else {
            transaction.rollbackTo(transaction.find(rollback.savepoint()));
        }
    }

    private void apply(Settings settings) {
        database.engine().configure(settings.engine());
        state = state.withSettings(settings);
    }

    private UnitOfWork currentUnit() {
        return transaction.autoCommit() ? new UnitOfWork() : transaction.work();
    }

    private StatementRunner runner(RunControl control) {
        return new StatementRunner(database, state, control);
    }
}
