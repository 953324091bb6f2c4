package io.deltajdbc.command.stream;

import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.StreamDefinition;
import io.deltajdbc.catalog.Table;
import io.deltajdbc.command.WriteContext;
import io.deltajdbc.command.plan.Planner;
import io.deltajdbc.command.plan.StatementPlan.DmlPlan;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.write.TargetTable;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a stream: batches, each one commit, until the sink has what the source had. */
final class StreamRun {
    private static final String TRANSACTION_RETENTION = "delta.setTransactionRetentionDuration";

    /**
     * @param firstVersion the first source version that was read, or null if nothing was new
     * @param lastVersion the source version reached, or null if the stream has yet to start
     */
    record Progress(@Nullable Long firstVersion, @Nullable Long lastVersion, long rows, boolean caughtUp) {
        Progress then(Progress next) {
            return new Progress(firstVersion, next.lastVersion, rows + next.rows, next.caughtUp);
        }
    }

    private StreamRun() {}

    /** Runs that race conflict over the {@code txn} action, and the loser then finds the batch done. */
    static Progress run(StreamRunner runner, QualifiedName name) {
        Progress progress = runner.committed(context -> batch(context, name));
        while (!progress.caughtUp()) {
            progress = progress.then(runner.committed(context -> batch(context, name)));
        }
        return progress;
    }

    /** A sink that forgets how far the stream has come would get its rows again. */
    static void checkRemembers(BoundStream stream, Snapshot sink) {
        if (sink.metadata().properties().containsKey(TRANSACTION_RETENTION)) {
            throw ErrorCode.INVALID_STATE.exception(
                    "A stream cannot write to %s, whose property '%s' lets it forget how far the stream has come. Unset that first.",
                    stream.sink(), TRANSACTION_RETENTION);
        }
    }

    private static Progress batch(WriteContext context, QualifiedName name) {
        StreamDefinition definition = context.catalog().directory().stream(name);
        BoundStream stream = BoundStream.of(context, definition.change(), new StreamOptions(definition.options()));
        String application = BoundStream.applicationId(definition.id());
        TargetTable sink = context.target(stream.sink());
        Transaction transaction = sink.transaction();
        checkRemembers(stream, transaction.snapshot());
        OptionalLong reached = transaction.readTransactionVersion(application);
        Snapshot source = source(context, stream.source(), reached);
        if (!source.metadata().id().equals(definition.sourceId())) {
            throw ErrorCode.INVALID_STATE.exception(
                    "%s is no longer the table for which the stream %s was made. Drop the stream and create it anew, to read the new table from its start.",
                    stream.source(), name);
        }
        Optional<SourceReader.Batch> found =
                new SourceReader(name.toString(), stream.source(), source, stream.options()).after(reached);
        if (found.isEmpty()) {
            return new Progress(null, reached.isPresent() ? reached.getAsLong() : null, 0, true);
        }
        SourceReader.Batch batch = found.get();
        transaction.stage(SetTransaction.of(application, batch.lastVersion()));
        long rows = batch.rows() == null ? 0 : write(stream, sink, batch.rows());
        if (rows == 0) {
            transaction.record(Operation.named("STREAMING UPDATE")
                    .with("queryId", definition.id())
                    .with("epochId", batch.lastVersion()));
        }
        return new Progress(batch.firstVersion(), batch.lastVersion(), rows, batch.lastVersion() == source.version());
    }

    /**
     * The source's committed version that fits the tables which the stream joins it to. A later one could hold rows whose
     * partners those lack, and the stream would pass them by for good.
     */
    private static Snapshot source(WriteContext context, Table table, OptionalLong reached) {
        long fitting = context.work().pinned(table).version();
        // Read after the sink, so that it is at least as new as whatever a racing run has put there.
        Snapshot latest = table.log().latest();
        if (latest.version() <= fitting) {
            return latest;
        }
        if (reached.orElse(-1) > fitting) {
            throw ErrorCode.CONFLICT.exception("Another run of the stream has read further in %s.", table);
        }
        return latest.earlier(fitting);
    }

    private static long write(BoundStream stream, TargetTable sink, Supplier<Relation> rows) {
        DmlPlan plan = Planner.plan(stream.context().withStreamInput(table -> rows.get()), stream.change());
        return plan.change()
                .run(plan.evolve(sink), stream.context().execution(), null)
                .count();
    }
}
