package io.deltajdbc.command.ddl;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.sql.tree.Alteration.Placement;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Edits a schema, with its types as declared, at any depth. A path steps into an array by {@code element} and into a
 * map by {@code key} or {@code value}.
 */
final class SchemaEdit {
    private StructType schema;

    SchemaEdit(StructType stored) {
        this.schema = stored.mapFields(ColumnDeclarations::expand);
    }

    StructType stored() {
        return schema.mapFields(ColumnDeclarations::collapse);
    }

    Optional<StructField> find(List<String> path) {
        Optional<StructField> found = Optional.of(new StructField("", schema));
        for (String name : path) {
            found = found.flatMap(field -> parts(field.type()).find(name));
        }
        return found;
    }

    /** A field, or an element, key or value in the guise of one. */
    StructField field(List<String> path) {
        return find(path).orElseThrow(() -> {
            List<String> siblings =
                    find(parent(path)).map(field -> parts(field.type()).names()).orElse(List.of());
            return ErrorCode.UNKNOWN_COLUMN.exception(
                    "The table has no column %s.%s", Names.dotted(path), Suggestions.didYouMean(last(path), siblings));
        });
    }

    void add(List<String> parent, StructField field, @Nullable Placement placement) {
        editStruct(parent, fields -> {
            checkFree(fields, field.name());
            fields.add(position(parent, fields, placement), field);
        });
    }

    void remove(List<String> path) {
        StructField field = field(path);
        editStruct(parent(path), fields -> fields.remove(field));
    }

    void rename(List<String> path, String name) {
        StructField field = field(path);
        editStruct(parent(path), fields -> {
            int index = fields.indexOf(field);
            fields.remove(index);
            checkFree(fields, name);
            fields.add(index, field.withName(name));
        });
    }

    void move(List<String> path, Placement placement) {
        StructField field = field(path);
        if (!field.name().equalsIgnoreCase(placement.after())) {
            remove(path);
            add(parent(path), field, placement);
        }
    }

    void change(List<String> path, UnaryOperator<StructField> change) {
        StructField field = field(path);
        editStruct(parent(path), fields -> fields.set(fields.indexOf(field), change.apply(field)));
    }

    void setType(List<String> path, DataType type) {
        field(path);
        schema = (StructType) replace(schema, path, type);
    }

    static List<String> parent(List<String> path) {
        return path.subList(0, path.size() - 1);
    }

    private void editStruct(List<String> path, Consumer<List<StructField>> edit) {
        DataType type = field(path).type();
        if (!(type instanceof StructType struct)) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "%s is %s, not a struct with fields. Step into an array with .element, and into a map with .key or .value.",
                    Names.dotted(path), type);
        }
        List<StructField> fields = new ArrayList<>(struct.fields());
        edit.accept(fields);
        setType(path, new StructType(fields));
    }

    private static DataType replace(DataType type, List<String> path, DataType replacement) {
        if (path.isEmpty()) {
            return replacement;
        }
        List<StructField> parts = new ArrayList<>(parts(type).fields());
        int index = parts(type).indexOf(path.get(0));
        parts.set(
                index,
                parts.get(index).withType(replace(parts.get(index).type(), path.subList(1, path.size()), replacement)));
        if (type instanceof ArrayType array) {
            return new ArrayType(parts.get(0).type(), array.containsNull());
        }
        return type instanceof MapType map
                ? new MapType(parts.get(0).type(), parts.get(1).type(), map.valueContainsNull())
                : new StructType(parts);
    }

    private static StructType parts(DataType type) {
        if (type instanceof ArrayType array) {
            return StructType.of(new StructField("element", array.element()));
        }
        if (type instanceof MapType map) {
            return StructType.of(new StructField("key", map.key()), new StructField("value", map.value()));
        }
        return type instanceof StructType struct ? struct : StructType.of();
    }

    private int position(List<String> parent, List<StructField> fields, @Nullable Placement placement) {
        if (placement == null) {
            return fields.size();
        }
        if (placement.after() == null) {
            return 0;
        }
        List<String> after = new ArrayList<>(parent);
        after.add(placement.after());
        return fields.indexOf(field(after)) + 1;
    }

    private static void checkFree(List<StructField> fields, String name) {
        if (new StructType(fields).find(name).isPresent()) {
            throw ErrorCode.DUPLICATE_NAME.exception(
                    "There is already a column %s. Choose another name.", Names.quote(name));
        }
    }

    private static String last(List<String> path) {
        return path.get(path.size() - 1);
    }
}
