package io.deltajdbc.write.key;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.sql.tree.TableConstraint.Action;
import io.deltajdbc.sql.tree.TableConstraint.Deferral;
import io.deltajdbc.sql.tree.TableConstraint.Kind;
import io.deltajdbc.sql.tree.TableConstraint.Traits;
import io.deltajdbc.types.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table's primary, unique or foreign key, or one of its indexes.
 *
 * @param parent a foreign key's
 */
public record Key(
        String name,
        Kind kind,
        KeyColumns columns,
        Traits traits,
        @Nullable Parent parent) {
    /**
     * What a foreign key refers to.
     *
     * @param tableId finds the table after it is renamed; null where a table refers to itself
     * @param table its schema and name, or {@code delta} and its path
     */
    public record Parent(
            @Nullable String tableId, List<String> table, KeyColumns columns, Action onUpdate, Action onDelete) {
        public Parent named(List<String> tableName, KeyColumns columnNames) {
            return new Parent(tableId, tableName, columnNames, onUpdate, onDelete);
        }

        private static Parent fromJson(JsonObject json) {
            List<String> table = json.texts("table");
            if (table.size() != 2) {
                throw new IllegalArgumentException("it does not name the table that it refers to");
            }
            return new Parent(
                    json.optionalText("tableId"),
                    table,
                    KeyColumns.takeFrom(json),
                    Action.valueOf(json.text("onUpdate")),
                    Action.valueOf(json.text("onDelete")));
        }

        private JsonObject toJson() {
            return columns.addTo(new JsonObject().with("table", table).with("tableId", tableId))
                    .with("onUpdate", onUpdate.name())
                    .with("onDelete", onDelete.name());
        }
    }

    /** Whether writes are checked against it. */
    public boolean isEnforced() {
        return kind.isUnique() && traits.enforced();
    }

    public Key withParent(Parent other) {
        return new Key(name, kind, columns, traits, other);
    }

    /** As CREATE TABLE declares it. */
    public String toSql() {
        if (kind == Kind.INDEX) {
            return "INDEX " + Names.quote(name) + ' ' + columns;
        }
        StringBuilder sql = new StringBuilder("CONSTRAINT " + Names.quoteIfNeeded(name) + ' ' + kind + ' ' + columns);
        if (parent != null) {
            sql.append(" REFERENCES ")
                    .append(Names.dotted(parent.table()))
                    .append(' ')
                    .append(parent.columns());
            sql.append(parent.onUpdate() == Action.NO_ACTION ? "" : " ON UPDATE " + parent.onUpdate());
            sql.append(parent.onDelete() == Action.NO_ACTION ? "" : " ON DELETE " + parent.onDelete());
        }
        return sql.append(traits.deferral() == Deferral.NOT_DEFERRABLE ? "" : " DEFERRABLE")
                .append(traits.deferral() == Deferral.INITIALLY_DEFERRED ? " INITIALLY DEFERRED" : "")
                .append(traits.enforced() ? "" : " NOT ENFORCED")
                .append(traits.rely() ? " RELY" : "")
                .toString();
    }

    /** Empty if one of its columns has been dropped. */
    Optional<Key> in(Metadata table) {
        return columns.in(table).map(current -> new Key(name, kind, current, traits, parent));
    }

    static Key fromJson(JsonObject json) {
        Kind kind = Kind.valueOf(json.text("kind"));
        String deferral = json.optionalText("deferral");
        return new Key(
                json.text("name"),
                kind,
                KeyColumns.takeFrom(json),
                new Traits(
                        json.isNotFalse("enforced"),
                        json.isTrue("rely"),
                        deferral == null ? Deferral.NOT_DEFERRABLE : Deferral.valueOf(deferral)),
                kind == Kind.FOREIGN_KEY ? Parent.fromJson(json.object("references")) : null);
    }

    JsonObject toJson() {
        return columns.addTo(new JsonObject().with("name", name).with("kind", kind.name()))
                .with("enforced", traits.enforced() ? null : false)
                .with("rely", traits.rely() ? true : null)
                .with(
                        "deferral",
                        traits.deferral() == Deferral.NOT_DEFERRABLE
                                ? null
                                : traits.deferral().name())
                .with("references", parent == null ? null : parent.toJson());
    }
}
