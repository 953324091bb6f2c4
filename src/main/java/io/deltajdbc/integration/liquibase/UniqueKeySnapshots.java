package io.deltajdbc.integration.liquibase;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import liquibase.database.Database;
import liquibase.exception.DatabaseException;
import liquibase.snapshot.CachedRow;
import liquibase.snapshot.DatabaseSnapshot;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.UniqueConstraintSnapshotGenerator;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Relation;
import liquibase.structure.core.Schema;
import liquibase.structure.core.Table;
import liquibase.structure.core.UniqueConstraint;

/** Finds unique constraints in the JDBC metadata, where Liquibase would query tables that only other databases have. */
@SuppressWarnings("unchecked") // Liquibase's base class is unchecked, and asks for an array of a generic type.
public final class UniqueKeySnapshots extends UniqueConstraintSnapshotGenerator {
    @Override
    public int getPriority(Class<? extends DatabaseObject> type, Database database) {
        int standard = super.getPriority(type, database);
        return database instanceof DeltaDatabase && standard > 0 ? standard + PRIORITY_DATABASE : PRIORITY_NONE;
    }

    @Override
    public Class<? extends SnapshotGenerator>[] replaces() {
        return (Class<? extends SnapshotGenerator>[]) new Class<?>[] {UniqueConstraintSnapshotGenerator.class};
    }

    @Override
    protected List<CachedRow> listConstraints(Table table, DatabaseSnapshot snapshot, Schema schema)
            throws SQLException {
        return keyColumns(table, snapshot.getDatabase()).stream()
                .map(CachedRow::new)
                .toList();
    }

    @Override
    protected List<Map<String, ?>> listColumns(UniqueConstraint key, Database database, DatabaseSnapshot snapshot)
            throws DatabaseException {
        try {
            return keyColumns(key.getRelation(), database).stream()
                    .filter(column ->
                            String.valueOf(column.get("CONSTRAINT_NAME")).equalsIgnoreCase(key.getName()))
                    .collect(Collectors.toUnmodifiableList());
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private static List<Map<String, Object>> keyColumns(Relation table, Database database) throws SQLException {
        DatabaseMetaData metadata =
                database.getConnection().getUnderlyingConnection().getMetaData();
        String schema = Objects.requireNonNullElse(
                table.getSchema() == null ? null : table.getSchema().getName(), database.getDefaultSchemaName());
        List<Map<String, Object>> columns = new ArrayList<>();
        try (ResultSet primaryKey = metadata.getPrimaryKeys(null, schema, table.getName());
                ResultSet keys = metadata.getIndexInfo(null, schema, table.getName(), true, true)) {
            String primary = primaryKey.next() ? primaryKey.getString("PK_NAME") : null;
            while (keys.next()) {
                String name = keys.getString("INDEX_NAME");
                if (name != null && !name.equals(primary)) {
                    columns.add(Map.of("CONSTRAINT_NAME", name, "COLUMN_NAME", keys.getString("COLUMN_NAME")));
                }
            }
        }
        return columns;
    }
}
