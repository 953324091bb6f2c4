package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.session.Attempt;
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
final class AlterTable {
    private final Attempt attempt;
    private final Transaction transaction;
    private final TargetTable table;

    AlterTable(Attempt attempt, Table table) {
        this.attempt = attempt;
        this.transaction = attempt.transaction(table);
        this.table = new TargetTable(attempt, table.name(), transaction);
    }

    void run(Alteration alteration) {
        AlterColumns columns = new AlterColumns(attempt, table);
        if (alteration instanceof Alteration.AddColumns add) {
            columns.add(add);
        } else if (alteration instanceof Alteration.DropColumns drop) {
            columns.drop(drop);
        } else if (alteration instanceof Alteration.RenameColumn rename) {
            columns.rename(rename);
        } else if (alteration instanceof Alteration.AlterColumns alter) {
            columns.alter(alter);
        } else if (alteration instanceof Alteration.AddConstraint add) {
            addConstraint(add.check());
        } else if (alteration instanceof Alteration.DropConstraint drop) {
            dropConstraint(drop);
        } else if (alteration instanceof Alteration.SetProperties set) {
            setProperties(set.properties().entries());
        } else if (alteration instanceof Alteration.UnsetProperties unset) {
            unsetProperties(unset.keys());
        } else if (alteration instanceof Alteration.SetComment set) {
            transaction.updateMetadata(table.metadata().withDescription(set.comment()));
            transaction.record(Operation.named("SET TBLPROPERTIES")
                    .with("properties", Map.of(TableSpec.COMMENT, Objects.requireNonNullElse(set.comment(), ""))));
        } else {
            clusterBy(((Alteration.ClusterBy) alteration).columns());
        }
    }

    private void addConstraint(Definition.Check check) {
        String key = StoredRules.newConstraintKey(table.metadata(), check.name());
        String sql = check.condition().text();
        String title = "the CHECK constraint " + check.name();
        ExistingRows rows = new ExistingRows(table);
        Expression condition = attempt.binder()
                .condition(check.condition().tree(), Scope.ofTable(List.of(), rows.columns(), table.schema()), title);
        new StoredRules(attempt, table).checkRepeatable(title, condition);
        if (rows.anyFails(condition)) {
            throw ErrorCode.CHECK_VIOLATION.exception(
                    "Cannot add %s: %s has rows for which %s is false or NULL. Change or delete them first.",
                    title, table, sql);
        }
        transaction.updateMetadata(table.metadata().withProperty(key, sql));
        transaction.record(
                Operation.named("ADD CONSTRAINT").with("name", check.name()).with("expr", sql));
    }

    private void dropConstraint(Alteration.DropConstraint drop) {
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
        transaction.record(key.map(metadata.properties()::get)
                .map(sql -> operation.with("expr", sql))
                .orElse(operation));
    }

    private void setProperties(Map<String, String> properties) {
        StoredRules.refuseConstraintProperties(properties.keySet());
        transaction.updateMetadata(TableSpec.withProperties(table.metadata(), properties));
        transaction.record(Operation.named("SET TBLPROPERTIES").with("properties", properties));
    }

    /** As in Spark, a key that is not set is no error. */
    private void unsetProperties(List<String> keys) {
        Metadata metadata = table.metadata();
        for (String key : keys) {
            metadata = key.equals(TableSpec.COMMENT) ? metadata.withDescription(null) : metadata.withoutProperty(key);
        }
        transaction.updateMetadata(metadata);
        transaction.record(
                Operation.named("UNSET TBLPROPERTIES").with("properties", keys).with("ifExists", true));
    }

    private void clusterBy(List<List<String>> columns) {
        String before = clustering();
        transaction.clusterBy(columns);
        transaction.record(Operation.named("CLUSTER BY")
                .with("oldClusteringColumns", before)
                .with("newClusteringColumns", clustering()));
    }

    private String clustering() {
        return table.snapshot().clusteringColumns().stream()
                .map(column -> Names.dotted(column.path()))
                .collect(Collectors.joining(","));
    }
}
