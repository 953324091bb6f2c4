package io.deltajdbc.cluster;

import static io.deltajdbc.cluster.SparkSql.clause;
import static io.deltajdbc.cluster.SparkSql.list;
import static io.deltajdbc.cluster.SparkSql.refused;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.connect.Cluster;
import io.deltajdbc.command.Result;
import io.deltajdbc.command.StatementContext;
import io.deltajdbc.command.WriteContext;
import io.deltajdbc.command.ddl.CreateTable;
import io.deltajdbc.command.dml.Insert;
import io.deltajdbc.command.dml.Truncate;
import io.deltajdbc.command.maintenance.Optimize;
import io.deltajdbc.command.plan.Backend;
import io.deltajdbc.command.plan.EmbeddedBackend;
import io.deltajdbc.command.plan.StatementPlan.CreateTableAsPlan;
import io.deltajdbc.command.plan.StatementPlan.DmlPlan;
import io.deltajdbc.command.plan.StatementPlan.QueryPlan;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.setting.ClusterAddress;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.DataFiles;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.key.TableKeys;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs a connection's queries, changes and OPTIMIZE on its cluster, each after it has been bound here. */
public final class ClusterBackend implements Backend {
    private final Cluster cluster;
    /** The tables that the cluster is known to see where the driver does, each as its location and its id. */
    private final Set<Map.Entry<Location, String>> sharedTables = new HashSet<>();

    private ClusterBackend(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Empty if the settings name no cluster. */
    public static Optional<Backend> connect(Settings settings) {
        return settings.text(ConnectionProperty.CLUSTER)
                .map(address -> new ClusterBackend(Cluster.connect(ClusterAddress.parse(address))));
    }

    @Override
    public boolean stagesChanges() {
        return false;
    }

    @Override
    public void requireStaging(String feature, String remedy) {
        throw refused(feature, remedy);
    }

    /** The casts make the result's types the binder's, as the labels are. */
    @Override
    public RowCursor query(QueryPlan plan, long maxRows, StatementContext context) {
        BoundQuery bound = plan.query();
        Inputs inputs = new Inputs(context);
        List<Integer> positions =
                IntStream.range(0, bound.outputs().size()).boxed().toList();
        String sql = "SELECT "
                + list(
                        positions,
                        index -> SparkSql.cast(
                                        "c" + index, bound.outputs().get(index).type()) + " AS c" + index)
                + " FROM (" + writer(context, inputs).query(plan.statement()) + ") AS result("
                + list(positions, index -> "c" + index) + ")"
                + (maxRows == 0 || maxRows > Integer.MAX_VALUE ? "" : " LIMIT " + maxRows);
        return cluster.query(request(context, context.settings(), sql, inputs)).cursor();
    }

    @Override
    public Result optimize(Table table, Maintenance.Optimize statement, WriteContext context) {
        if (statement.vorder()) {
            throw refused("VORDER", "Leave it out");
        }
        TargetTable target = context.draft(table);
        StructType columns = Optimize.describe(target, context.execution(), statement);
        Inputs inputs = new Inputs(context);
        TermWriter terms = writer(context, inputs).terms();
        String sql = "OPTIMIZE " + inputs.target(target.snapshot()) + (statement.full() ? " FULL" : "")
                + clause("WHERE", statement.where(), where -> terms.term(where.tree()))
                + (statement.zorderBy().isEmpty()
                        ? ""
                        : " ZORDER BY (" + list(statement.zorderBy(), SparkSql::name) + ")");
        Cluster.Rows answer = new ClusterWrite(context, cluster, table)
                .run(request(context, settingsFor(target), sql, inputs))
                .orElseGet(() -> new Cluster.Rows(columns, RowCursor.of(List.of())));
        return Result.Rows.of(answer.schema(), answer.cursor());
    }

    @Override
    public long createTableAs(CreateTableAsPlan plan, WriteContext context) {
        Query query = Objects.requireNonNull(plan.statement().query());
        return CreateTable.at(context, plan.statement())
                .map(create -> create.fill(
                        plan.query(),
                        (table, command, definition, clustering) ->
                                create(context, table, command, definition, clustering, query)))
                .orElse(0L);
    }

    private long create(
            WriteContext context,
            Table table,
            String command,
            Metadata definition,
            List<List<String>> clustering,
            Query query) {
        Inputs inputs = new Inputs(context);
        refuseKeys(definition);
        Optional<Snapshot> present = context.work().find(table);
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
                + " AS SELECT * FROM (" + writer(context, inputs).query(query) + ") AS result"
                + SparkSql.columns(definition.schema().names());
        long rows;
        try {
            rows = new ClusterWrite(context, cluster, table).count(request(context, context.settings(), sql, inputs));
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

    @Override
    public Result.Count change(DmlPlan plan, WriteContext context) {
        if (context.sharesCommit()) {
            throw refused(
                    "A write inside a transaction", "Spark commits each statement by itself, so turn auto-commit on");
        }
        if (plan.change() instanceof Truncate) {
            // It only writes the log, so it has nothing for a cluster to do.
            return new EmbeddedBackend().change(plan, context);
        }
        Table table = plan.table();
        Change change = plan.change().statement();
        Snapshot before = context.snapshot(table);
        TargetTable target = plan.evolve(context.draft(table));
        if (!(change instanceof Change.Delete)) {
            refuseKeys(before.metadata());
        }
        Settings settings = settingsFor(target);
        if (change instanceof Change.Insert insert
                && insert.overwrite()
                && settings.isOn(ConnectionProperty.OVERWRITE_SCHEMA)
                && !target.schema().equals(before.schema())) {
            throw refused("overwriteSchema", "Write CREATE OR REPLACE TABLE ... AS SELECT");
        }
        Relation batch = plan.change() instanceof Insert insert ? insert.batch() : null;
        // As without a cluster, a batch never adds columns.
        if (batch != null || evolvesSchema(change)) {
            settings = settings.set(ConnectionProperty.MERGE_SCHEMA.key(), Boolean.toString(batch == null));
        }
        Inputs inputs = new Inputs(context);
        String sql = ChangeWriter.write(target, change, batch, inputs, writer(context, inputs));
        long rows = new ClusterWrite(context, cluster, table).count(request(context, settings, sql, inputs));
        StructType keys = target.keyRequest().columnsOf(before.metadata());
        return new Result.Count(rows, plan.change().addsRows() ? keys : StructType.of(), () -> {
            throw refused("getGeneratedKeys", "The rows are committed, so query them for their keys");
        });
    }

    @Override
    public Result.Rows changeReturning(DmlPlan plan, long maxRows, WriteContext context) {
        throw refused("RETURNING", "Query the rows afterwards");
    }

    /** Spark would not check the rows against them. */
    private static void refuseKeys(Metadata table) {
        if (!TableKeys.of(table).enforced().isEmpty()) {
            throw refused("Writing to a table that has a primary or unique key", "Declare the key NOT ENFORCED");
        }
    }

    private static boolean evolvesSchema(Change change) {
        return (change instanceof Change.Insert insert && insert.schemaEvolution())
                || (change instanceof Change.Merge merge && merge.schemaEvolution());
    }

    /** Spark does not know the table's own property for the size of its files. */
    private static Settings settingsFor(TargetTable table) {
        Settings settings = table.settings();
        return DataFiles.chosenSize(table)
                .map(size -> settings.set(ConnectionProperty.TARGET_FILE_SIZE.key(), size.toString()))
                .orElse(settings);
    }

    private static QueryWriter writer(StatementContext context, Inputs inputs) {
        return new QueryWriter(context.binder().context(), inputs);
    }

    private Cluster.Request request(StatementContext context, Settings settings, String sql, Inputs inputs) {
        Map<String, Optional<String>> spark = SparkSettings.of(settings);
        Runnable cancellationCheck = context.execution()::checkNotCancelled;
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
