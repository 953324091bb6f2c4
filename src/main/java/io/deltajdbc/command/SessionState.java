package io.deltajdbc.command;

import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.Schema;
import io.deltajdbc.catalog.StoredSql;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.transaction.Isolation;
import io.deltajdbc.types.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What statements and JDBC calls can change about a connection, at one moment.
 *
 * @param temporaryViews by their names in lower case
 * @param markedReadOnly by {@code Connection.setReadOnly}
 */
public record SessionState(
        Settings settings,
        String schema,
        Map<String, TemporaryView> temporaryViews,
        boolean markedReadOnly,
        Isolation isolation) {
    /** The one catalog, under the name that SQL written for Spark uses. */
    public static final String CATALOG = "spark_catalog";

    public static SessionState initial(Settings settings) {
        return new SessionState(settings, Schema.DEFAULT, Map.of(), false, Isolation.TABLE_DEFAULT);
    }

    /** The name with the current schema if it has none. */
    public QualifiedName qualify(ObjectName name) {
        if (name.path().isPresent()) {
            throw ErrorCode.WRONG_OBJECT.exception("This statement takes a name, and %s is a path.", name);
        }
        List<String> parts = withoutCatalog(name, 2);
        return new QualifiedName(parts.size() == 1 ? schema : parts.get(0), name.last());
    }

    public static String schemaName(ObjectName name) {
        return withoutCatalog(name, 1).get(0);
    }

    public Optional<TemporaryView> temporaryView(ObjectName name) {
        return name.parts().size() == 1
                ? Optional.ofNullable(temporaryViews.get(Names.fold(name.last())))
                : Optional.empty();
    }

    public StoredSql store(SqlText<?> sql) {
        return new StoredSql(sql.text(), schema);
    }

    /** What makes the connection read-only, if anything does. */
    public Optional<String> readOnlyCause() {
        if (settings.isOn(ConnectionProperty.READ_ONLY)) {
            return Optional.of("it was opened with readOnly=true");
        }
        if (settings.asOf().isPresent()) {
            return Optional.of("versionAsOf or timestampAsOf makes it read the past");
        }
        return markedReadOnly ? Optional.of("setReadOnly(true) was called on it") : Optional.empty();
    }

    public void checkWritable() {
        readOnlyCause().ifPresent(cause -> {
            throw ErrorCode.READ_ONLY.exception("The connection is read-only: %s.", cause);
        });
    }

    public SessionState withTemporaryView(String name, TemporaryView view) {
        Map<String, TemporaryView> changed = new HashMap<>(temporaryViews);
        changed.put(Names.fold(name), view);
        return withTemporaryViews(changed);
    }

    public SessionState withoutTemporaryView(String name) {
        Map<String, TemporaryView> changed = new HashMap<>(temporaryViews);
        changed.remove(Names.fold(name));
        return withTemporaryViews(changed);
    }

    public SessionState withTemporaryViews(Map<String, TemporaryView> views) {
        return new SessionState(settings, schema, Map.copyOf(views), markedReadOnly, isolation);
    }

    public SessionState withSchema(String current) {
        return new SessionState(settings, current, temporaryViews, markedReadOnly, isolation);
    }

    public SessionState withSettings(Settings changed) {
        return new SessionState(changed, schema, temporaryViews, markedReadOnly, isolation);
    }

    public SessionState withMarkedReadOnly(boolean marked) {
        return new SessionState(settings, schema, temporaryViews, marked, isolation);
    }

    public SessionState withIsolation(Isolation level) {
        return new SessionState(settings, schema, temporaryViews, markedReadOnly, level);
    }

    private static List<String> withoutCatalog(ObjectName name, int mostParts) {
        List<String> parts = name.parts();
        if (parts.size() <= mostParts) {
            return parts;
        }
        if (parts.size() > mostParts + 1 || !parts.get(0).equalsIgnoreCase(CATALOG)) {
            throw ErrorCode.UNKNOWN_OBJECT.exception(
                    "%s names an unknown catalog. The only one is %s, and it can be left out.", name, CATALOG);
        }
        return parts.subList(1, parts.size());
    }
}
