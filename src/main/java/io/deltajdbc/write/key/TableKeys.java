package io.deltajdbc.write.key;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.sql.tree.TableConstraint.Kind;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A table's keys and indexes, each of which is JSON in a table property that other engines ignore.
 *
 * @param all in order of kind, then of name
 */
public record TableKeys(List<Key> all) {
    private static final String PREFIX = "deltaJdbc.key.";

    public TableKeys {
        all = all.stream()
                .sorted(Comparator.comparing(Key::kind).thenComparing(Key::name))
                .toList();
    }

    /** Under their columns' present names. A key goes with any of its columns. */
    public static TableKeys of(Metadata table) {
        List<Key> keys = new ArrayList<>();
        table.properties().forEach((property, json) -> {
            if (isKeyProperty(property)) {
                parse(property, json).in(table).ifPresent(keys::add);
            }
        });
        return new TableKeys(keys);
    }

    public static boolean isKeyProperty(String property) {
        return property.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
    }

    /** The definition with its keys stored under their columns' present names. */
    public static Metadata refreshed(Metadata table) {
        return of(table).storeIn(table);
    }

    /** The definition with no column of its primary key nullable. The caller sees to it that the rows suit that. */
    public static Metadata withPrimaryKeyNotNull(Metadata table) {
        List<String> columns =
                of(table).primary().map(key -> key.columns().names()).orElse(List.of());
        return table.withSchema(new StructType(table.schema().fields().stream()
                .map(field -> columns.contains(field.name()) ? field.withNullable(false) : field)
                .toList()));
    }

    public Optional<Key> find(String name) {
        return all.stream()
                .filter(key -> Names.fold(key.name()).equals(Names.fold(name)))
                .findFirst();
    }

    public Optional<Key> primary() {
        return all.stream().filter(key -> key.kind() == Kind.PRIMARY_KEY).findFirst();
    }

    /** The primary and the unique keys, enforced or not. */
    public List<Key> unique() {
        return all.stream().filter(key -> key.kind().isUnique()).toList();
    }

    public List<Key> enforced() {
        return all.stream().filter(Key::isEnforced).toList();
    }

    public TableKeys with(Key key) {
        return new TableKeys(Stream.concat(all.stream(), Stream.of(key)).toList());
    }

    public TableKeys without(String name) {
        Optional<Key> dropped = find(name);
        return new TableKeys(
                all.stream().filter(key -> !dropped.equals(Optional.of(key))).toList());
    }

    /** For a table without column mapping, where nothing else ties a column to its earlier name. */
    public TableKeys renamed(String from, String to) {
        return new TableKeys(all.stream()
                .map(key ->
                        new Key(key.name(), key.kind(), key.columns().renamed(from, to), key.traits(), key.parent()))
                .toList());
    }

    /** The definition with these keys and no others. */
    public Metadata storeIn(Metadata table) {
        Map<String, String> properties = new LinkedHashMap<>(table.properties());
        properties.keySet().removeIf(TableKeys::isKeyProperty);
        all.forEach(key -> properties.put(PREFIX + Names.fold(key.name()), Json.write(key.toJson())));
        return table.withProperties(properties);
    }

    private static Key parse(String property, String json) {
        try {
            return Key.fromJson(JsonObject.of(Json.parse(json)));
        } catch (IllegalArgumentException e) {
            throw ErrorCode.DAMAGED_TABLE.exception(
                    e,
                    "The table property `%s` does not describe a key. Remove it with ALTER TABLE ... UNSET TBLPROPERTIES, and add the key again.",
                    property);
        }
    }
}
