package io.deltajdbc.cluster;

import static io.deltajdbc.cluster.SparkSql.clause;
import static io.deltajdbc.cluster.SparkSql.list;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.connect.Cluster;
import io.deltajdbc.cluster.connect.ClusterAddress;
import io.deltajdbc.command.dml.Changes;
import io.deltajdbc.command.maintenance.Optimize;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.session.Result;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.storage.Location;
import io.deltajdbc.transaction.IdempotentWrite;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.DataFiles;
import io.deltajdbc.write.IdentityColumn;
import io.deltajdbc.write.TargetTable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a connection's queries, changes and OPTIMIZE on its cluster, each after it has been bound here. */
public final class ClusterRunner implements AutoCloseable {
    private final Cluster cluster;
    /** The tables that the cluster is known to see where the driver does, each as its location and its id. */
    private final Set<Map.Entry<Location, String>> sharedTables = new HashSet<>();

    private ClusterRunner(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Empty if the settings name no cluster. */
    public static Optional<ClusterRunner> connect(Settings settings) {
        return settings.text(ConnectionProperty.CLUSTER)
                .map(address -> new ClusterRunner(Cluster.connect(ClusterAddress.parse(address))));
    }

    public static DeltaException refused(String what, String remedy) {
        return SparkSql.refused(what, remedy);
    }

    /** The casts make the result's types the binder's, as the labels are. */
    public RowCursor query(Attempt attempt, Query query, BoundQuery bound, long maxRows) {
        Inputs inputs = new Inputs(attempt);
        List<Integer> positions =
                IntStream.range(0, bound.outputs().size()).boxed().toList();
        String sql = "SELECT "
                + list(
                        positions,
                        index -> SparkSql.cast(
                                        "c" + index, bound.outputs().get(index).type()) + " AS c" + index)
                + " FROM (" + writer(attempt, inputs).query(query) + ") AS result("
                + list(positions, index -> "c" + index) + ")"
                + (maxRows == 0 || maxRows > Integer.MAX_VALUE ? "" : " LIMIT " + maxRows);
        return cluster.query(request(attempt, attempt.settings(), sql, inputs)).cursor();
    }

    public Result.Count change(Attempt attempt, Change change) {
        return change(attempt, change, null);
    }

    /** Inserts a row for each row of parameters, in one commit. As without a cluster, that never adds columns. */
    public Result.Count append(Attempt attempt, Change.Insert insert, Relation parameters) {
        Settings settings = attempt.settings().set(ConnectionProperty.MERGE_SCHEMA.key(), "false");
        return change(attempt.withState(attempt.state().withSettings(settings)), insert, parameters);
    }

    public Result optimize(Attempt attempt, Table table, Maintenance.Optimize statement) {
        if (statement.vorder()) {
            throw refused("VORDER", "Leave it out");
        }
        TargetTable target = draft(attempt, table);
        StructType columns = Optimize.describe(target, statement);
        Inputs inputs = new Inputs(attempt);
        TermWriter terms = writer(attempt, inputs).terms();
        String sql = "OPTIMIZE " + inputs.target(target.snapshot()) + (statement.full() ? " FULL" : "")
                + clause("WHERE", statement.where(), where -> terms.term(where.tree()))
                + (statement.zorderBy().isEmpty()
                        ? ""
                        : " ZORDER BY (" + list(statement.zorderBy(), SparkSql::name) + ")");
        Cluster.Rows answer = new ClusterWrite(attempt, cluster, table)
                .run(request(attempt, settingsFor(target), sql, inputs))
                .orElseGet(() -> new Cluster.Rows(columns, RowCursor.of(List.of())));
        return Result.Rows.of(answer.schema(), answer.cursor());
    }

    /**
     * Makes a table, or replaces one, with the rows of a query, and gives their number.
     *
     * @param command such as CREATE OR REPLACE TABLE
     */
    public long create(
            Attempt attempt,
            Table table,
            String command,
            Metadata definition,
            List<List<String>> clustering,
            Query query) {
        Inputs inputs = new Inputs(attempt);
        Optional<Snapshot> present = attempt.work().find(table);
        present.ifPresent(inputs::target);
        String properties = list(
                definition.properties().entrySet(),
                entry -> Names.stringLiteral(entry.getKey()) + " = " + Names.stringLiteral(entry.getValue()));
        String sql = command + " " + SparkSql.table(table.location()) + " USING delta"
                + (definition.partitionColumns().isEmpty()
                        ? ""
                        : " PARTITIONED BY" + SparkSql.columns(definition.partitionColumns()))
                + (clustering.isEmpty() ? "" : " CLUSTER BY (" + list(clustering, SparkSql::name) + ")")
                + clause("COMMENT", definition.description(), Names::stringLiteral)
                + (properties.isEmpty() ? "" : " TBLPROPERTIES (" + properties + ")")
                + " AS SELECT * FROM (" + writer(attempt, inputs).query(query) + ") AS result"
                + SparkSql.columns(definition.schema().names());
        long rows;
        try {
            rows = new ClusterWrite(attempt, cluster, table).count(request(attempt, attempt.settings(), sql, inputs));
        } catch (DeltaException failure) {
            throw failure.code() == ErrorCode.ALREADY_EXISTS && present.isEmpty()
                    ? ErrorCode.CONFLICT.exception(failure, "Another connection has just created %s.", table)
                    : failure;
        }
        if (table.location().isLocal() && !table.log().exists()) {
            throw notShared(table.location(), "It wrote the table to a disk of its own.");
        }
        return rows;
    }

    @Override
    public void close() {
        cluster.close();
    }

    private Result.Count change(Attempt attempt, Change change, @Nullable Relation batch) {
        attempt.state().checkWritable();
        if (attempt.sharesCommit()) {
            throw refused(
                    "A write inside a transaction", "Spark commits each statement by itself, so turn auto-commit on");
        }
        Table table = attempt.table(change.table());
        Snapshot before = attempt.snapshot(table);
        if (IdempotentWrite.of(attempt.settings())
                .filter(write -> write.isReplayOn(before))
                .isPresent()) {
            return Result.Count.NONE;
        }
        TargetTable target = draft(attempt, table);
        Changes.describe(target, change);
        check(change, before, target);
        Settings settings = settingsFor(target);
        if (evolvesSchema(change)) {
            settings = settings.set(ConnectionProperty.MERGE_SCHEMA.key(), "true");
        }
        Inputs inputs = new Inputs(attempt);
        String sql = ChangeWriter.write(target, change, batch, inputs, writer(attempt, inputs));
        long rows = new ClusterWrite(attempt, cluster, table).count(request(attempt, settings, sql, inputs));
        StructType identities = new StructType(before.schema().fields().stream()
                .filter(IdentityColumn::isIdentity)
                .toList());
        return new Result.Count(rows, addsRows(change) ? identities : StructType.of(), () -> {
            throw refused("getGeneratedKeys", "The rows are committed, so query them for their keys");
        });
    }

    /** The table in a transaction that is only for binding, and is never committed. */
    private static TargetTable draft(Attempt attempt, Table table) {
        return new TargetTable(attempt, table.name(), Transaction.begin(attempt.snapshot(table)));
    }

    private static void check(Change change, Snapshot before, TargetTable target) {
        if (change instanceof Change.Insert insert) {
            if (insert.overwrite()) {
                target.checkNotAppendOnly("An overwrite");
                if (target.context().settings().isOn(ConnectionProperty.OVERWRITE_SCHEMA)
                        && !target.schema().equals(before.schema())) {
                    throw refused("overwriteSchema", "Write CREATE OR REPLACE TABLE ... AS SELECT");
                }
            }
        } else if (!(change instanceof Change.Merge merge
                && merge.matched().isEmpty()
                && merge.notMatchedBySource().isEmpty())) {
            target.checkNotAppendOnly("Updating or deleting rows");
        }
    }

    private static boolean evolvesSchema(Change change) {
        return (change instanceof Change.Insert insert && insert.schemaEvolution())
                || (change instanceof Change.Merge merge && merge.schemaEvolution());
    }

    private static boolean addsRows(Change change) {
        return change instanceof Change.Insert
                || (change instanceof Change.Merge merge && !merge.notMatched().isEmpty());
    }

    /** Spark does not know the table's own property for the size of its files. */
    private static Settings settingsFor(TargetTable table) {
        Settings settings = table.context().settings();
        return DataFiles.chosenSize(table)
                .map(size -> settings.set(ConnectionProperty.TARGET_FILE_SIZE.key(), size.toString()))
                .orElse(settings);
    }

    private static QueryWriter writer(Attempt attempt, Inputs inputs) {
        return new QueryWriter(attempt.lookup(), inputs);
    }

    private Cluster.Request request(Attempt attempt, Settings settings, String sql, Inputs inputs) {
        Map<String, Optional<String>> spark = SparkSettings.of(settings);
        Runnable cancellationCheck = attempt.execution()::checkNotCancelled;
        inputs.tables().forEach(table -> checkShared(table, spark, cancellationCheck));
        return new Cluster.Request(sql, inputs.uploads(), spark, cancellationCheck);
    }

    /** A path that names no host may lead the cluster to another table, or to none. */
    private void checkShared(Snapshot table, Map<String, Optional<String>> settings, Runnable cancellationCheck) {
        Location location = table.log().location();
        Map.Entry<Location, String> identity =
                Map.entry(location, table.metadata().id());
        if (!location.authority().isEmpty() || sharedTables.contains(identity)) {
            return;
        }
        Cluster.Rows detail;
        try {
            detail = cluster.query(new Cluster.Request(
                    "DESCRIBE DETAIL " + SparkSql.table(location), List.of(), settings, cancellationCheck));
        } catch (DeltaException failure) {
            throw failure.code() == ErrorCode.PATH_NOT_FOUND ? notShared(location, failure.getMessage()) : failure;
        }
        try (RowCursor row = detail.cursor()) {
            if (!row.next()
                    || !identity.getValue().equals(row.get(detail.schema().indexOf("id")))) {
                throw notShared(location, "It finds something else there.");
            }
        }
        sharedTables.add(identity);
    }

    private static DeltaException notShared(Location table, String finding) {
        return ErrorCode.PATH_NOT_FOUND.exception(
                "The cluster does not see the table at %s. Keep the tables on a store or a mount that both reach by the same path. %s",
                table, finding);
    }
}
