package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.ClusterRunner;
import io.deltajdbc.command.maintenance.ShallowClone;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.transaction.IdempotentWrite;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** CREATE and REPLACE TABLE: with columns, with a query, for a table that is there, LIKE another, or as its clone. */
final class CreateTable {
    private final Attempt attempt;
    private final TableDestination site;

    private CreateTable(Attempt attempt, TableDestination site) {
        this.attempt = attempt;
        this.site = site;
    }

    /** Gives the number of rows written. */
    static long run(Attempt attempt, Definition.CreateTable statement) {
        return TableDestination.of(attempt, statement.table(), statement.ifExists(), statement.clauses())
                .map(site -> new CreateTable(attempt, site).create(statement))
                .orElse(0L);
    }

    static void like(Attempt attempt, Definition.CreateTableLike statement) {
        TableDestination.of(attempt, statement.table(), statement.ifExists(), statement.clauses())
                .ifPresent(site -> {
                    Snapshot source = attempt.snapshot(attempt.table(statement.source()));
                    new CreateTable(attempt, site).build(TableSpec.like(source).with(statement.clauses()), null);
                });
    }

    static void cloning(Attempt attempt, Definition.ShallowClone statement) {
        Definition.TableClauses clauses = statement.clauses();
        if (!clauses.partitionBy().isEmpty() || !clauses.clusterBy().isEmpty() || clauses.comment() != null) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A clone has its source's definition, and takes only LOCATION and TBLPROPERTIES.");
        }
        StoredRules.refuseConstraintProperties(clauses.properties().entries().keySet());
        TableDestination.of(attempt, statement.table(), statement.ifExists(), clauses)
                .ifPresent(site -> {
                    Table source = attempt.table(statement.source());
                    Snapshot snapshot = statement.asOf() == null
                            ? attempt.snapshot(source)
                            : attempt.snapshot(source, attempt.binder().asOf(statement.asOf()));
                    // The clone adopts its source's definition, so it begins with one that demands nothing of the
                    // protocol.
                    Metadata blank = Metadata.of(StructType.of(new StructField("blank", PrimitiveType.INT)));
                    site.build(
                            blank,
                            table -> ShallowClone.run(
                                    table,
                                    snapshot,
                                    source.toString(),
                                    clauses.properties().entries()));
                });
    }

    private long create(Definition.CreateTable statement) {
        Query written = statement.query();
        if (written != null) {
            if (!statement.columns().isEmpty()) {
                throw ErrorCode.INVALID_STATEMENT.exception(
                        "CREATE TABLE AS SELECT takes its columns from the query. Leave out the column list, or create the table and then INSERT.");
            }
            BoundQuery query = attempt.binder().query(written);
            TableSpec blueprint = blueprint(ColumnDeclarations.ofQuery(query), statement);
            return attempt.database()
                    .cluster()
                    .map(cluster -> buildOn(cluster, blueprint, written))
                    .orElseGet(() -> build(blueprint, query));
        }
        StructType schema = new StructType(statement.columns().stream()
                .map(column -> ColumnDeclarations.collapse(ColumnDeclarations.declare(column)))
                .toList());
        Optional<Snapshot> present = site.present();
        if (present.isPresent() && (schema.size() == 0 || !site.replaces())) {
            checkDescribes(blueprint(schema, statement), present.get());
            site.register();
            return 0;
        }
        if (schema.size() == 0) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "There is no Delta table at %s to take the columns from. List the columns, add AS SELECT, or correct the LOCATION.",
                    site.table().location());
        }
        return build(blueprint(schema, statement), null);
    }

    private TableSpec blueprint(StructType schema, Definition.CreateTable statement) {
        TableSpec blueprint = TableSpec.of(schema, attempt.settings()).with(statement.clauses());
        for (Definition.Check check : statement.checks()) {
            blueprint = blueprint.withProperty(
                    StoredRules.newConstraintKey(blueprint.metadata(), check.name()),
                    check.condition().text());
        }
        return blueprint;
    }

    private long build(TableSpec blueprint, @Nullable BoundQuery query) {
        Optional<IdempotentWrite> numbered = query == null ? Optional.empty() : IdempotentWrite.of(attempt.settings());
        if (isReplay(numbered)) {
            site.register();
            return 0;
        }
        return site.build(blueprint.metadata(), table -> {
            numbered.ifPresent(write -> write.stageIn(table.transaction()));
            return fill(table, blueprint, query);
        });
    }

    private long buildOn(ClusterRunner cluster, TableSpec blueprint, Query query) {
        if (isReplay(IdempotentWrite.of(attempt.settings()))) {
            site.register();
            return 0;
        }
        // This transaction only checks the definition, and is never committed.
        Transaction.create(site.table().log(), blueprint.metadata()).clusterBy(blueprint.clustering());
        return site.delegate(() -> cluster.create(
                attempt, site.table(), site.operation(), blueprint.metadata(), blueprint.clustering(), query));
    }

    private boolean isReplay(Optional<IdempotentWrite> numbered) {
        return site.replaces()
                && numbered.isPresent()
                && site.present().filter(numbered.get()::isReplayOn).isPresent();
    }

    private long fill(TargetTable table, TableSpec blueprint, @Nullable BoundQuery query) {
        Transaction transaction = table.transaction();
        if (site.present().isPresent()) {
            transaction.stage(
                    table.snapshot().files().stream().map(AddFile::remove).toList());
            transaction.replaceMetadata(blueprint.metadata());
        }
        transaction.clusterBy(blueprint.clustering());
        new StoredRules(attempt, table).check();
        if (query == null) {
            transaction.record(operation("", table.metadata(), blueprint));
            return 0;
        }
        WriteReport report = new TableWriter(table)
                .insert(NewRows.of(table, query.relation()))
                .write();
        transaction.record(report.withOutputMetrics(operation(" AS SELECT", table.metadata(), blueprint)));
        return report.insertedRows();
    }

    private Operation operation(String suffix, Metadata metadata, TableSpec blueprint) {
        Operation operation = Operation.named(site.operation() + suffix)
                .with("partitionBy", metadata.partitionColumns())
                .with(
                        "clusterBy",
                        blueprint.clustering().stream().map(Names::dotted).toList())
                .with("isManaged", site.isManaged())
                .with("properties", metadata.properties());
        return metadata.description() == null ? operation : operation.with("description", metadata.description());
    }

    /** Attaching changes nothing, so whatever the statement says about the table must be true already. */
    private void checkDescribes(TableSpec given, Snapshot present) {
        Metadata said = given.metadata();
        Metadata actual = present.metadata();
        if (said.schema().size() > 0 && !shape(said.schema()).equals(shape(actual.schema()))) {
            throw differs("columns", Types.plain(actual.schema()));
        }
        if (!said.partitionColumns().isEmpty()
                && !folded(said.partitionColumns()).equals(folded(actual.partitionColumns()))) {
            throw differs("partition columns", actual.partitionColumns());
        }
        List<String> clustering = present.clusteringColumns().stream()
                .map(column -> Names.dotted(column.path()))
                .toList();
        if (!given.clustering().isEmpty()
                && !folded(given.clustering().stream().map(Names::dotted).toList())
                        .equals(folded(clustering))) {
            throw differs("clustering columns", clustering);
        }
        said.properties().forEach((key, value) -> {
            boolean isImplied = key.startsWith("delta.feature.")
                    || key.startsWith("delta.min")
                    || TableSpec.of(said.schema(), attempt.settings())
                            .metadata()
                            .properties()
                            .containsKey(key);
            if (!isImplied && !value.equalsIgnoreCase(actual.properties().get(key))) {
                throw differs("properties", actual.properties());
            }
        });
    }

    private RuntimeException differs(String what, Object actual) {
        return ErrorCode.SCHEMA_MISMATCH.exception(
                "The table at %s has other %s than the statement gives: %s. Leave them out to attach the table as it is.",
                site.table().location(), what, actual);
    }

    private static String shape(StructType schema) {
        return Names.fold(Types.plain(schema).toString());
    }

    private static List<String> folded(List<String> names) {
        return names.stream().map(Names::fold).toList();
    }
}
