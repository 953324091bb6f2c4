package io.deltajdbc.command.ddl;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.Schemas;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.Definition.TableClauses;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.key.TableKeys;
import java.util.List;
import java.util.Map;

/** A table's definition as a statement asks for it, before a transaction has checked and completed it. */
record TableSpec(Metadata metadata, List<List<String>> clustering) {
    /** Spark's name for a table's comment among its properties. */
    static final String COMMENT = "comment";

    static TableSpec of(StructType schema, Settings settings) {
        Metadata metadata = Metadata.of(schema);
        if (Schemas.nameThatNeedsMapping(schema).isPresent()) {
            metadata = metadata.withProperty(TableProperty.COLUMN_MAPPING_MODE.key(), "name");
        }
        return new TableSpec(withProperties(metadata, settings.tableDefaults()), List.of());
    }

    /** Another table's definition, without what its rows have left in it. */
    static TableSpec like(Snapshot source) {
        StructType schema = source.schema()
                .mapFields(field -> field.withMetadata(field.metadata().without(FieldKeys.IDENTITY_HIGH_WATER_MARK)));
        Metadata model = TableKeys.refreshed(source.metadata());
        return new TableSpec(
                Metadata.of(schema)
                        .withPartitionColumns(model.partitionColumns())
                        .withProperties(model.properties())
                        .withDescription(model.description()),
                source.clusteringColumns().stream().map(LeafColumn::path).toList());
    }

    TableSpec with(TableClauses clauses) {
        if (!clauses.partitionBy().isEmpty() && !clauses.clusterBy().isEmpty()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A table cannot be both partitioned and clustered. Leave out PARTITIONED BY or CLUSTER BY.");
        }
        Metadata changed = metadata;
        // As in Spark, other options are for the writer, and are not kept.
        for (Map.Entry<String, String> option : clauses.options().entries().entrySet()) {
            changed = Names.fold(option.getKey()).startsWith("delta.")
                    ? changed.withProperty(option.getKey(), option.getValue())
                    : changed;
        }
        changed = withProperties(changed, clauses.properties().entries());
        if (clauses.comment() != null) {
            changed = changed.withDescription(clauses.comment());
        }
        boolean laysOut =
                !clauses.partitionBy().isEmpty() || !clauses.clusterBy().isEmpty();
        return laysOut
                ? new TableSpec(changed.withPartitionColumns(clauses.partitionBy()), clauses.clusterBy())
                : new TableSpec(changed, clustering);
    }

    static Metadata withProperties(Metadata metadata, Map<String, String> properties) {
        Metadata changed = metadata;
        for (Map.Entry<String, String> property : properties.entrySet()) {
            if (List.of("location", "provider").contains(property.getKey())) {
                throw ErrorCode.INVALID_PROPERTY.exception(
                        "`%s` is not a table property. Use the LOCATION or USING clause of CREATE TABLE.",
                        property.getKey());
            }
            changed = property.getKey().equals(COMMENT)
                    ? changed.withDescription(property.getValue())
                    : changed.withProperty(property.getKey(), property.getValue());
        }
        return changed;
    }
}
