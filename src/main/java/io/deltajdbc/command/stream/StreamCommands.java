package io.deltajdbc.command.stream;

import io.deltajdbc.catalog.Catalog;
import io.deltajdbc.catalog.Directory;
import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.StoredSql;
import io.deltajdbc.catalog.StreamDefinition;
import io.deltajdbc.command.ReportRows;
import io.deltajdbc.command.Result;
import io.deltajdbc.command.StatementContext;
import io.deltajdbc.command.plan.Planner;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.sql.tree.Definition.IfExists;
import io.deltajdbc.sql.tree.StreamCommand;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** CREATE, ALTER, DROP, RUN, START and STOP STREAM. */
public final class StreamCommands implements StreamCommand.Visitor<Result> {
    private static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(1);

    private final QualifiedName name;
    private final Catalog catalog;
    private final ActiveStreams streams;
    private final StreamRunner runner;

    public StreamCommands(QualifiedName name, Catalog catalog, ActiveStreams streams, StreamRunner runner) {
        this.name = name;
        this.catalog = catalog;
        this.streams = streams;
        this.runner = runner;
    }

    @Override
    public Result create(StreamCommand.Create statement) {
        return runner.committed(context -> create(context, statement));
    }

    @Override
    public Result alter(StreamCommand.Alter statement) {
        return runner.committed(context -> alter(context, statement));
    }

    @Override
    public Result run(StreamCommand.Run statement) {
        StreamRun.Progress progress = streams.run(runner, find().name());
        return new ReportRows("stream STRING, startVersion BIGINT, endVersion BIGINT, numOutputRows BIGINT")
                .add(name.name(), progress.firstVersion(), progress.lastVersion(), progress.rows())
                .toResult(0);
    }

    @Override
    public Result start(StreamCommand.Start statement) {
        streams.start(runner, find().name(), Objects.requireNonNullElse(statement.every(), DEFAULT_INTERVAL));
        return Result.Count.NONE;
    }

    @Override
    public Result stop(StreamCommand.Stop statement) {
        if (!streams.stop(name)) {
            find();
        }
        return Result.Count.NONE;
    }

    private Result create(StatementContext context, StreamCommand.Create statement) {
        Directory directory = context.catalog().directory();
        Optional<StreamDefinition> seen = directory.findStream(name);
        if (seen.isPresent() && statement.ifExists() == IfExists.FAIL) {
            throw ErrorCode.ALREADY_EXISTS.exception(
                    "The stream %s already exists. Choose another name, or use IF NOT EXISTS or OR REPLACE.", name);
        }
        if (seen.isEmpty() || statement.ifExists() != IfExists.IGNORE) {
            StoredSql sql = context.state().store(statement.change());
            StreamOptions options = StreamOptions.NONE.with(
                    statement.options().entries(), context.settings().zone());
            Snapshot source = check(context, sql, options);
            String sourceId = source.metadata().id();
            // A replaced stream goes on from where it was, as long as that is a version of the same source.
            String id = seen.filter(old -> old.sourceId().equals(sourceId))
                    .map(StreamDefinition::id)
                    .orElseGet(() -> UUID.randomUUID().toString());
            context.catalog()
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

    private Result alter(StatementContext context, StreamCommand.Alter statement) {
        StreamDefinition seen = find();
        StreamOptions options = new StreamOptions(seen.options())
                .with(statement.options().entries(), context.settings().zone());
        context.catalog()
                .put(
                        seen.withOptions(options.pinnedTo(check(context, seen.change(), options))
                                .stored()),
                        seen);
        return Result.Count.NONE;
    }

    @Override
    public Result drop(StreamCommand.Drop statement) {
        Optional<StreamDefinition> stream =
                statement.ifExists() ? catalog.directory().findStream(name) : Optional.of(find());
        streams.forget(name);
        stream.ifPresent(catalog::drop);
        return Result.Count.NONE;
    }

    /** Binds the whole statement, so that a mistake shows now rather than at the first rows. Gives the source. */
    private static Snapshot check(StatementContext context, StoredSql sql, StreamOptions options) {
        BoundStream stream = BoundStream.of(context, sql, options);
        Snapshot sink = context.snapshot(stream.sink());
        StreamRun.checkRemembers(stream, sink);
        Planner.plan(stream.context(), stream.change());
        Snapshot source = context.snapshot(stream.source());
        if (options.isOn(StreamOptions.Option.READ_CHANGE_FEED) && !source.uses(TableFeature.CHANGE_DATA_FEED)) {
            throw ErrorCode.INVALID_STATE.exception(
                    "%s has no change feed to read. First set its property '%s' to true.",
                    stream.source(), TableProperty.CHANGE_DATA_FEED.key());
        }
        return source;
    }

    private StreamDefinition find() {
        return catalog.directory().stream(name);
    }
}
