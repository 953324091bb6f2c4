package io.deltajdbc.jdbc.metadata;

import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.jdbc.result.DeltaResultSet;
import io.deltajdbc.jdbc.value.SqlType;
import io.deltajdbc.session.Listings;
import io.deltajdbc.sql.tree.TableConstraint;
import io.deltajdbc.sql.tree.TableConstraint.Kind;
import io.deltajdbc.write.key.Key;
import io.deltajdbc.write.key.TableKeys;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answers about keys and indexes. A table that is damaged or denied is left out, with a warning on the result. */
final class KeyListing {
    private record ForeignKey(QualifiedName table, Key key, Key.Parent parent) {
        QualifiedName parentTable() {
            return new QualifiedName(parent.table().get(0), parent.table().get(1));
        }
    }

    private final Listings listings;
    private final Map<QualifiedName, TableKeys> known = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    KeyListing(Listings listings) {
        this.listings = listings;
    }

    /** These methods take names, not patterns. Null stands for any, and so does the % that some tools give. */
    List<QualifiedName> tablesNamed(@Nullable String schema, @Nullable String table) {
        return listings.schemas(name -> matches(schema, name)).stream()
                .flatMap(name -> listings.entries(name, member -> matches(table, member)).stream()
                        .filter(entry -> entry.kind() == Listings.Kind.TABLE)
                        .map(entry -> new QualifiedName(name, entry.name())))
                .toList();
    }

    ResultSet primaryKeys(List<QualifiedName> tables) {
        Listing listing = new Listing(Layouts.PRIMARY_KEYS);
        for (QualifiedName table : tables) {
            keysOf(table).primary().ifPresent(key -> {
                List<String> columns = key.columns().names();
                columns.stream()
                        .sorted()
                        .forEach(column -> listing.row()
                                .set("TABLE_SCHEM", table.schema())
                                .set("TABLE_NAME", table.name())
                                .set("COLUMN_NAME", column)
                                .set("KEY_SEQ", (short) (columns.indexOf(column) + 1))
                                .set("PK_NAME", key.name()));
            });
        }
        return result(listing);
    }

    ResultSet importedKeys(List<QualifiedName> tables) {
        return foreignKeys(foreignKeysOf(tables)
                .sorted(Comparator.comparing(key -> key.parentTable().toString())));
    }

    ResultSet crossReference(List<QualifiedName> parents, List<QualifiedName> children) {
        Set<QualifiedName> wanted = parents.stream().map(QualifiedName::folded).collect(Collectors.toSet());
        return foreignKeys(foreignKeysOf(wanted.isEmpty() ? List.of() : children)
                .filter(key -> wanted.contains(key.parentTable().folded())));
    }

    /** A primary or unique key counts as an index, as it does in the databases that build one for it. */
    ResultSet indexes(List<QualifiedName> tables, Predicate<Key> wanted) {
        Listing listing = new Listing(Layouts.INDEXES);
        for (QualifiedName table : tables) {
            List<Key> keys = keysOf(table).all().stream()
                    .filter(wanted.and(key -> key.kind() != Kind.FOREIGN_KEY))
                    .sorted(Comparator.comparing((Key key) -> !key.kind().isUnique())
                            .thenComparing(Key::name))
                    .toList();
            for (Key key : keys) {
                List<String> columns = key.columns().names();
                columns.forEach(column -> listing.row()
                        .set("TABLE_SCHEM", table.schema())
                        .set("TABLE_NAME", table.name())
                        .set("NON_UNIQUE", !key.kind().isUnique())
                        .set("INDEX_NAME", key.name())
                        .set("TYPE", DatabaseMetaData.tableIndexOther)
                        .set("ORDINAL_POSITION", (short) (columns.indexOf(column) + 1))
                        .set("COLUMN_NAME", column));
            }
        }
        return result(listing);
    }

    /** The columns of the first key that can be relied on, and whose columns all suit. */
    ResultSet rowIdentifier(List<QualifiedName> tables, Predicate<TableColumn> suits) {
        Listing listing = new Listing(Layouts.ROW_COLUMNS);
        List<TableColumn> best = tables.stream()
                .limit(1)
                .flatMap(table -> keysOf(table).unique().stream()
                        .filter(key -> key.isEnforced() || key.traits().rely())
                        .map(key -> columnsOf(table, key)))
                .filter(columns -> columns.stream().allMatch(suits))
                .findFirst()
                .orElse(List.of());
        for (TableColumn column : best) {
            SqlType type = SqlType.of(column.declaredType());
            listing.row()
                    .set("SCOPE", (short) DatabaseMetaData.bestRowSession)
                    .set("COLUMN_NAME", column.name())
                    .set("DATA_TYPE", type.code())
                    .set("TYPE_NAME", type.name())
                    .set("COLUMN_SIZE", type.precision() == 0 ? null : type.precision())
                    .set("DECIMAL_DIGITS", ColumnListing.hasScale(type) ? (short) type.scale() : null)
                    .set("PSEUDO_COLUMN", (short) DatabaseMetaData.bestRowNotPseudo);
        }
        return result(listing);
    }

    private List<TableColumn> columnsOf(QualifiedName table, Key key) {
        List<TableColumn> all =
                listings.definition(table.schema(), table.name()).columns();
        return key.columns().names().stream()
                .flatMap(name -> all.stream().filter(column -> column.name().equals(name)))
                .toList();
    }

    private Stream<ForeignKey> foreignKeysOf(List<QualifiedName> tables) {
        return tables.stream()
                .flatMap(table -> keysOf(table).all().stream()
                        .flatMap(key ->
                                Stream.ofNullable(key.parent()).map(parent -> new ForeignKey(table, key, parent))));
    }

    /** Each key's columns stay together, which tools rely on where two keys join the same tables. */
    private ResultSet foreignKeys(Stream<ForeignKey> keys) {
        Listing listing = new Listing(Layouts.FOREIGN_KEYS);
        for (ForeignKey foreign : keys.toList()) {
            List<String> columns = foreign.key().columns().names();
            List<String> referenced = foreign.parent().columns().names();
            Optional<Key> target = keysOf(foreign.parentTable()).unique().stream()
                    .filter(key -> key.columns().areNamed(referenced))
                    .findFirst();
            for (int index = 0; index < columns.size(); index++) {
                listing.row()
                        .set("PKTABLE_SCHEM", foreign.parentTable().schema())
                        .set("PKTABLE_NAME", foreign.parentTable().name())
                        .set("PKCOLUMN_NAME", referenced.get(index))
                        .set("FKTABLE_SCHEM", foreign.table().schema())
                        .set("FKTABLE_NAME", foreign.table().name())
                        .set("FKCOLUMN_NAME", columns.get(index))
                        .set("KEY_SEQ", (short) (index + 1))
                        .set("UPDATE_RULE", (short) rule(foreign.parent().onUpdate()))
                        .set("DELETE_RULE", (short) rule(foreign.parent().onDelete()))
                        .set("FK_NAME", foreign.key().name())
                        .set("PK_NAME", target.map(Key::name).orElse(null))
                        .set("DEFERRABILITY", (short)
                                deferrability(foreign.key().traits().deferral()));
            }
        }
        return result(listing);
    }

    private TableKeys keysOf(QualifiedName table) {
        return known.computeIfAbsent(table, name -> {
            try {
                return listings.keys(name.schema(), name.name());
            } catch (DeltaException unreadable) {
                TableListing.throwIfTransient(unreadable);
                problems.add("The keys of " + name + " are left out. " + unreadable.getMessage());
                return new TableKeys(List.of());
            }
        });
    }

    private ResultSet result(Listing listing) {
        DeltaResultSet result = listing.result();
        problems.forEach(result::warn);
        return result;
    }

    private static boolean matches(@Nullable String wanted, String name) {
        return wanted == null || wanted.equals("%") || wanted.equalsIgnoreCase(name);
    }

    private static int rule(TableConstraint.Action action) {
        return switch (action) {
            case NO_ACTION -> DatabaseMetaData.importedKeyNoAction;
            case RESTRICT -> DatabaseMetaData.importedKeyRestrict;
            case CASCADE -> DatabaseMetaData.importedKeyCascade;
            case SET_NULL -> DatabaseMetaData.importedKeySetNull;
            case SET_DEFAULT -> DatabaseMetaData.importedKeySetDefault;
        };
    }

    private static int deferrability(TableConstraint.Deferral deferral) {
        return switch (deferral) {
            case NOT_DEFERRABLE -> DatabaseMetaData.importedKeyNotDeferrable;
            case INITIALLY_IMMEDIATE -> DatabaseMetaData.importedKeyInitiallyImmediate;
            case INITIALLY_DEFERRED -> DatabaseMetaData.importedKeyInitiallyDeferred;
        };
    }
}
