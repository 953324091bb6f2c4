package io.deltajdbc.catalog.folder;

import io.deltajdbc.catalog.Member;
import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.Schema;
import io.deltajdbc.catalog.StoredSql;
import io.deltajdbc.catalog.StreamDefinition;
import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One version of what the catalog stores, and its JSON. It never changes. Records keep their JSON, so that kinds and
 * fields which a later release adds survive our writes.
 */
final class Records {
    static final long FORMAT = 1;

    private static final String SCHEMA = "schema";
    private static final String TABLE = "table";
    private static final String VIEW = "view";
    private static final String STREAM = "stream";
    private static final String DETACHED = "detached";
    private static final String MANAGED = "managed";

    /** Tables and views share their names. */
    private record Key(String kind, String schema, String name) {
        Key {
            kind = kind.equals(VIEW) ? TABLE : kind;
        }

        static Key of(String kind, QualifiedName name) {
            return new Key(kind, Names.fold(name.schema()), Names.fold(name.name()));
        }
    }

    private final Location root;
    private final Map<Key, Map<String, @Nullable Object>> records;

    private Records(Location root, Map<Key, Map<String, @Nullable Object>> records) {
        this.root = root;
        this.records = records;
    }

    /** @param root locations inside it are stored as relative ones, so that the folder can move */
    static Records empty(Location root) {
        return new Records(root, Map.of());
    }

    /** Throws IllegalArgumentException if a record is malformed. */
    static Records of(Location root, List<Object> entries) {
        Map<Key, Map<String, @Nullable Object>> records = new LinkedHashMap<>();
        for (Object entry : entries) {
            Map<String, @Nullable Object> fields = JsonObject.of(entry).fields();
            records.put(keyOf(fields), fields);
        }
        Records read = new Records(root, records);
        read.schemas();
        read.members();
        read.streams();
        return read;
    }

    String toJson() {
        List<String> lines = records.values().stream().map(Json::write).toList();
        return "{\"format\":" + FORMAT + ",\"entries\":[\n" + String.join(",\n", lines) + "\n]}\n";
    }

    Optional<Schema> schema(String name) {
        return find(schemaKey(name), this::readSchema);
    }

    List<Schema> schemas() {
        return all(SCHEMA, this::readSchema);
    }

    Optional<Member> member(QualifiedName name) {
        return find(Key.of(TABLE, name), this::readMember);
    }

    List<Member> members() {
        return all(TABLE, this::readMember);
    }

    /** The managed table that has kept this folder through a rename. */
    Optional<Member> ownerOf(Location folder) {
        return !isDetached(folder)
                ? Optional.empty()
                : members().stream()
                        .filter(member -> member instanceof Member.Managed table
                                && table.location().equals(folder))
                        .findFirst();
    }

    /** Without what says that a managed table lies in this folder. */
    Records withoutOwnerOf(Location folder) {
        return ownerOf(folder)
                .map(owner -> withoutMember(owner.name()).withoutDetached(folder))
                .orElse(this);
    }

    Optional<StreamDefinition> stream(QualifiedName name) {
        return find(Key.of(STREAM, name), Records::readStream);
    }

    List<StreamDefinition> streams() {
        return all(STREAM, Records::readStream);
    }

    /** Whether the folder's name stands for no table: it is that of a dropped external one, or of one that was renamed. */
    boolean isDetached(Location folder) {
        return !records.isEmpty() && records.containsKey(detachedKey(folder));
    }

    Records with(Schema schema) {
        return plus(new JsonObject()
                .with("kind", SCHEMA)
                .with("name", schema.name())
                .with("location", reference(schema.folder()))
                .with("comment", schema.comment()));
    }

    Records with(Member member) {
        if (member instanceof Member.View view) {
            return plus(withSql(named(VIEW, view.name()), view.query())
                    .with("columns", view.columns())
                    .with("queryColumns", view.queryColumns())
                    .with("comment", view.comment()));
        }
        Location folder = ((Member.Table) member).location();
        JsonObject table = named(TABLE, member.name()).with("location", reference(folder));
        // The folder must not also answer to its own name.
        return member instanceof Member.Managed
                ? plus(table.with("type", MANAGED)).withDetached(folder)
                : plus(table);
    }

    Records with(StreamDefinition stream) {
        return plus(withSql(named(STREAM, stream.name()), stream.change())
                .with("id", stream.id())
                .with("sourceId", stream.sourceId())
                .with("options", new TreeMap<>(stream.options())));
    }

    Records withDetached(Location folder) {
        return plus(new JsonObject().with("kind", DETACHED).with("name", reference(folder)));
    }

    Records withoutDetached(Location folder) {
        return minus(List.of(detachedKey(folder)));
    }

    Records withoutMember(QualifiedName name) {
        return minus(List.of(Key.of(TABLE, name)));
    }

    Records withoutStream(QualifiedName name) {
        return minus(List.of(Key.of(STREAM, name)));
    }

    /** Without the schema and all that is recorded in it. */
    Records withoutSchema(String name) {
        List<Key> keys = new ArrayList<>(List.of(schemaKey(name)));
        records.keySet().stream()
                .filter(key -> key.schema().equals(Names.fold(name)))
                .forEach(keys::add);
        return minus(keys);
    }

    boolean sameAs(Records other) {
        return records.equals(other.records);
    }

    private Schema readSchema(JsonObject json) {
        return new Schema(json.text("name"), root.resolveEncoded(json.text("location")), json.optionalText("comment"));
    }

    private Member readMember(JsonObject json) {
        if (json.text("kind").equals(TABLE)) {
            Location folder = root.resolveEncoded(json.text("location"));
            return MANAGED.equals(json.optionalText("type"))
                    ? new Member.Managed(readName(json), folder)
                    : new Member.External(readName(json), folder);
        }
        return new Member.View(
                readName(json),
                readSql(json),
                json.texts("columns"),
                json.texts("queryColumns"),
                json.optionalText("comment"));
    }

    private static StreamDefinition readStream(JsonObject json) {
        return new StreamDefinition(
                readName(json),
                json.text("id"),
                json.text("sourceId"),
                readSql(json),
                json.object("options").asTexts());
    }

    private static QualifiedName readName(JsonObject json) {
        return new QualifiedName(json.text("schema"), json.text("name"));
    }

    private static StoredSql readSql(JsonObject json) {
        return new StoredSql(json.text("sql"), json.text("currentSchema"));
    }

    private static JsonObject named(String kind, QualifiedName name) {
        return new JsonObject().with("kind", kind).with("schema", name.schema()).with("name", name.name());
    }

    private static JsonObject withSql(JsonObject json, StoredSql sql) {
        return json.with("sql", sql.text()).with("currentSchema", sql.schema());
    }

    private String reference(Location location) {
        return root.encodedReferenceTo(location);
    }

    private static Key schemaKey(String name) {
        return Key.of(SCHEMA, new QualifiedName("", name));
    }

    private Key detachedKey(Location folder) {
        return new Key(DETACHED, "", reference(folder));
    }

    private static Key keyOf(Map<String, @Nullable Object> fields) {
        JsonObject json = reader(fields);
        String kind = json.text("kind");
        String schema = json.optionalText("schema");
        String name = json.text("name");
        return kind.equals(DETACHED)
                ? new Key(kind, "", name)
                : Key.of(kind, new QualifiedName(schema == null ? "" : schema, name));
    }

    /** Reading takes fields out of a JsonObject, so it gets a copy. */
    private static JsonObject reader(Map<String, @Nullable Object> fields) {
        return new JsonObject().withAll(fields);
    }

    private <T> Optional<T> find(Key key, Function<JsonObject, T> read) {
        return Optional.ofNullable(records.get(key)).map(Records::reader).map(read);
    }

    private <T> List<T> all(String kind, Function<JsonObject, T> read) {
        return records.entrySet().stream()
                .filter(entry -> entry.getKey().kind().equals(kind))
                .map(entry -> read.apply(reader(entry.getValue())))
                .toList();
    }

    private Records plus(JsonObject json) {
        Map<Key, Map<String, @Nullable Object>> changed = new LinkedHashMap<>(records);
        changed.put(keyOf(json.fields()), json.fields());
        return new Records(root, changed);
    }

    private Records minus(Collection<Key> keys) {
        Map<Key, Map<String, @Nullable Object>> changed = new LinkedHashMap<>(records);
        keys.forEach(changed::remove);
        return new Records(root, changed);
    }
}
