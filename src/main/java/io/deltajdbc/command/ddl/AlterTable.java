package io.deltajdbc.command.ddl;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.sql.tree.Alteration;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.types.Names;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** ALTER TABLE: one version with a changed definition. The transaction validates it and raises the protocol. */
final class AlterTable implements Alteration.Visitor<Optional<Operation>> {
    private final TargetTable table;
    private final Transaction transaction;
    private final Execution execution;

    private AlterTable(TargetTable table, Execution execution) {
        this.table = table;
        this.transaction = table.transaction();
        this.execution = execution;
    }

    /** Each form stages its change, and gives the operation for the history unless it found nothing to do. */
    static void run(TargetTable table, Execution execution, List<Alteration> alterations) {
        AlterTable command = new AlterTable(table, execution);
        alterations.forEach(alteration -> alteration.accept(command).ifPresent(table.transaction()::record));
    }

    @Override
    public Optional<Operation> addColumns(Alteration.AddColumns alteration) {
        return new AlterColumns(table, execution).add(alteration);
    }

    @Override
    public Optional<Operation> dropColumns(Alteration.DropColumns alteration) {
        return new AlterColumns(table, execution).drop(alteration);
    }

    @Override
    public Optional<Operation> renameColumn(Alteration.RenameColumn alteration) {
        return new AlterColumns(table, execution).rename(alteration);
    }

    @Override
    public Optional<Operation> alterColumns(Alteration.AlterColumns alteration) {
        return new AlterColumns(table, execution).alter(alteration);
    }

    @Override
    public Optional<Operation> setComment(Alteration.SetComment alteration) {
        transaction.updateMetadata(table.metadata().withDescription(alteration.comment()));
        return Optional.of(Operation.named("SET TBLPROPERTIES")
                .with("properties", Map.of(TableSpec.COMMENT, Objects.requireNonNullElse(alteration.comment(), ""))));
    }

    @Override
    public Optional<Operation> addConstraint(Alteration.AddConstraint alteration) {
        Definition.Check check = alteration.check();
        String key = StoredRules.newConstraintKey(table.metadata(), check.name());
        String sql = check.condition().text();
        String title = "the CHECK constraint " + check.name();
        ExistingRows rows = new ExistingRows(table, execution);
        Expression condition = table.binder()
                .condition(check.condition().tree(), Scope.ofTable(List.of(), rows.columns(), table.schema()), title);
        new StoredRules(table).checkRepeatable(title, condition);
        if (rows.anyFails(condition)) {
            throw ErrorCode.CHECK_VIOLATION.exception(
                    "Cannot add %s: %s has rows for which %s is false or NULL. Change or delete them first.",
                    title, table, sql);
        }
        transaction.updateMetadata(table.metadata().withProperty(key, sql));
        return Optional.of(
                Operation.named("ADD CONSTRAINT").with("name", check.name()).with("expr", sql));
    }

    @Override
    public Optional<Operation> dropConstraint(Alteration.DropConstraint drop) {
        Metadata metadata = table.metadata();
        Optional<String> key = StoredRules.constraintKey(metadata, drop.name());
        if (key.isEmpty() && !drop.ifExists()) {
            List<String> known = metadata.properties().keySet().stream()
                    .filter(name -> name.startsWith(TableProperty.CONSTRAINT_PREFIX))
                    .map(name -> name.substring(TableProperty.CONSTRAINT_PREFIX.length()))
                    .toList();
            throw ErrorCode.UNKNOWN_OBJECT.exception(
                    "%s has no constraint %s.%s",
                    table, Names.quote(drop.name()), Suggestions.didYouMean(drop.name(), known));
        }
        key.map(metadata::withoutProperty).ifPresent(transaction::updateMetadata);
        Operation operation =
                Operation.named("DROP CONSTRAINT").with("name", drop.name()).with("existed", key.isPresent());
        return Optional.of(key.map(metadata.properties()::get)
                .map(sql -> operation.with("expr", sql))
                .orElse(operation));
    }

    @Override
    public Optional<Operation> setProperties(Alteration.SetProperties alteration) {
        Map<String, String> properties = alteration.properties().entries();
        StoredRules.refuseConstraintProperties(properties.keySet());
        transaction.updateMetadata(TableSpec.withProperties(table.metadata(), properties));
        return Optional.of(Operation.named("SET TBLPROPERTIES").with("properties", properties));
    }

    /** As in Spark, a key that is not set is no error. */
    @Override
    public Optional<Operation> unsetProperties(Alteration.UnsetProperties alteration) {
        List<String> keys = alteration.keys();
        Metadata metadata = table.metadata();
        for (String key : keys) {
            metadata = key.equals(TableSpec.COMMENT) ? metadata.withDescription(null) : metadata.withoutProperty(key);
        }
        transaction.updateMetadata(metadata);
        return Optional.of(
                Operation.named("UNSET TBLPROPERTIES").with("properties", keys).with("ifExists", true));
    }

    @Override
    public Optional<Operation> clusterBy(Alteration.ClusterBy alteration) {
        String before = clustering();
        transaction.clusterBy(alteration.columns());
        return Optional.of(Operation.named("CLUSTER BY")
                .with("oldClusteringColumns", before)
                .with("newClusteringColumns", clustering()));
    }

    private String clustering() {
        return table.snapshot().clusteringColumns().stream()
                .map(column -> Names.dotted(column.path()))
                .collect(Collectors.joining(","));
    }
}
