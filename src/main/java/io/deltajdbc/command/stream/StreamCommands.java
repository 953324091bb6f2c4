package io.deltajdbc.command.stream;

import io.deltajdbc.catalog.Directory;
import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.StoredSql;
import io.deltajdbc.catalog.StreamDefinition;
import io.deltajdbc.command.dml.Changes;
import io.deltajdbc.command.show.ReportRows;
import io.deltajdbc.engine.RunControl;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.session.Result;
import io.deltajdbc.session.SessionState;
import io.deltajdbc.session.StatementRunner;
import io.deltajdbc.session.Warehouse;
import io.deltajdbc.sql.tree.Definition.IfExists;
import io.deltajdbc.sql.tree.StreamCommand;
import io.deltajdbc.transaction.UnitOfWork;
import io.deltajdbc.write.TargetTable;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** CREATE, ALTER, DROP, RUN, START and STOP STREAM. */
public final class StreamCommands {
    private static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(1);

    private final Warehouse database;
    private final SessionState state;
    private final StatementRunner runner;
    private final Supplier<UnitOfWork> units;

    public StreamCommands(Warehouse database, SessionState state, RunControl control, Supplier<UnitOfWork> units) {
        this.database = database;
        this.state = state;
        this.runner = new StatementRunner(database, state, control);
        this.units = units;
    }

    public Result run(StreamCommand command) {
        QualifiedName name = state.qualify(command.stream());
        if (command instanceof StreamCommand.Stop) {
            if (!database.streams().stop(name)) {
                find(name);
            }
            return Result.Count.NONE;
        }
        state.checkWritable();
        if (command instanceof StreamCommand.Run) {
            StreamRun.Progress progress =
                    database.streams().run(runner, units, find(name).name());
            return new ReportRows("stream STRING, startVersion BIGINT, endVersion BIGINT, numOutputRows BIGINT")
                    .add(name.name(), progress.firstVersion(), progress.lastVersion(), progress.rows())
                    .toResult(0);
        } else if (command instanceof StreamCommand.Create create) {
            return runner.committed(units, attempt -> create(attempt, name, create));
        } else if (command instanceof StreamCommand.Alter alter) {
            return runner.committed(units, attempt -> alter(attempt, name, alter));
        } else if (command instanceof StreamCommand.Start start) {
            database.streams()
                    .start(
                            database,
                            state,
                            find(name).name(),
                            Objects.requireNonNullElse(start.every(), DEFAULT_INTERVAL));
        } else {
            drop(name, (StreamCommand.Drop) command);
        }
        return Result.Count.NONE;
    }

    private Result create(Attempt attempt, QualifiedName name, StreamCommand.Create statement) {
        Directory directory = attempt.catalog().directory();
        Optional<StreamDefinition> seen = directory.findStream(name);
        if (seen.isPresent() && statement.ifExists() == IfExists.FAIL) {
            throw ErrorCode.ALREADY_EXISTS.exception(
                    "The stream %s already exists. Choose another name, or use IF NOT EXISTS or OR REPLACE.", name);
        }
        if (seen.isEmpty() || statement.ifExists() != IfExists.IGNORE) {
            StoredSql sql = state.store(statement.change());
            StreamOptions options = StreamOptions.NONE.with(statement.options().entries(), attempt.zone());
            Snapshot source = check(attempt, sql, options);
            String sourceId = source.metadata().id();
            // A replaced stream goes on from where it was, as long as that is a version of the same source.
            String id = seen.filter(old -> old.sourceId().equals(sourceId))
                    .map(StreamDefinition::id)
                    .orElseGet(() -> UUID.randomUUID().toString());
            attempt.catalog()
                    .put(
                            new StreamDefinition(
                                    directory.newName(name),
                                    id,
                                    sourceId,
                                    sql,
                                    options.pinnedTo(source).stored()),
                            seen.orElse(null));
        }
        return Result.Count.NONE;
    }

    private Result alter(Attempt attempt, QualifiedName name, StreamCommand.Alter statement) {
        StreamDefinition seen = find(name);
        StreamOptions options =
                new StreamOptions(seen.options()).with(statement.options().entries(), attempt.zone());
        attempt.catalog()
                .put(
                        seen.withOptions(options.pinnedTo(check(attempt, seen.change(), options))
                                .stored()),
                        seen);
        return Result.Count.NONE;
    }

    private void drop(QualifiedName name, StreamCommand.Drop statement) {
        Optional<StreamDefinition> stream =
                statement.ifExists() ? database.catalog().directory().findStream(name) : Optional.of(find(name));
        database.streams().forget(name);
        stream.ifPresent(database.catalog()::drop);
    }

    /** Binds the whole statement, so that a mistake shows now rather than at the first rows. Gives the source. */
    private static Snapshot check(Attempt attempt, StoredSql sql, StreamOptions options) {
        BoundStream stream = BoundStream.of(attempt, sql, options);
        Snapshot sink = attempt.snapshot(stream.sink());
        StreamRun.checkRemembers(stream, sink);
        Changes.describe(
                new TargetTable(stream.attempt(), stream.sink().name(), Transaction.begin(sink)), stream.change());
        Snapshot source = attempt.snapshot(stream.source());
        if (options.isOn(StreamOptions.Option.READ_CHANGE_FEED) && !source.uses(TableFeature.CHANGE_DATA_FEED)) {
            throw ErrorCode.INVALID_STATE.exception(
                    "%s has no change feed to read. First set its property '%s' to true.",
                    stream.source(), TableProperty.CHANGE_DATA_FEED.key());
        }
        return source;
    }

    private StreamDefinition find(QualifiedName name) {
        return database.catalog().directory().stream(name);
    }
}
