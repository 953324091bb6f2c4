package io.deltajdbc.engine.render;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.value.EscapedStrings;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.types.variant.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Gives values the names, ids and forms in which a data file holds them. A VOID field is not stored at all. */
public final class FileColumns {
    private final ColumnMapping mapping;
    private final Host host;
    private final Aliases aliases = new Aliases();

    public FileColumns(ColumnMapping mapping, Host host) {
        this.mapping = mapping;
        this.host = host;
    }

    /** A select list, given the SQL of the value at each position. */
    public String selectList(StructType fields, IntFunction<String> value) {
        return members(fields, value, (name, stored) -> stored + " AS " + name);
    }

    private String members(StructType fields, IntFunction<String> value, BinaryOperator<String> spell) {
        List<String> members = new ArrayList<>();
        for (int index = 0; index < fields.size(); index++) {
            StructField field = fields.field(index);
            if (isStored(field)) {
                members.add(
                        spell.apply(Sql.name(mapping.physicalName(field)), stored(value.apply(index), field.type())));
            }
        }
        if (members.isEmpty()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "Parquet cannot store %s, which has no field with values. Add a field of another type than VOID.",
                    fields);
        }
        return String.join(", ", members);
    }

    private static boolean isStored(StructField field) {
        return field.type().kind() != TypeKind.VOID;
    }

    private String stored(String value, DataType type) {
        if (type instanceof StructType struct) {
            return Sql.unlessNull(
                    value,
                    "struct_pack("
                            + members(
                                    struct, index -> Sql.field(value, index), (name, stored) -> name + " := " + stored)
                            + ")");
        }
        if (type instanceof ArrayType array) {
            return aliases.eachElement(value, element -> stored(element, array.element()));
        }
        if (type instanceof MapType map) {
            return aliases.eachEntry(value, key -> stored(key, map.key()), entry -> stored(entry, map.value()));
        }
        if (type.kind() == TypeKind.VARIANT) {
            return Sql.unlessNull(
                    value,
                    "struct_pack(value := " + part("variant value", Variant::value, value) + ", metadata := "
                            + part("variant metadata", Variant::metadata, value) + ")");
        }
        return type.kind() == TypeKind.STRING && host.escapesStrings() ? EscapedStrings.bytes(value) : value;
    }

    private String part(String key, Function<Variant, byte[]> part, String variant) {
        Implementation.Java java = new Implementation.Java(
                key, true, arguments -> part.apply(new Variant((byte[]) Objects.requireNonNull(arguments.get(0)))));
        return host.function(new Host.Signature(java, List.of(PrimitiveType.BINARY), PrimitiveType.BINARY, true)) + "("
                + variant + ")";
    }

    /** The COPY option that gives the fields their ids, or nothing if they have none. */
    public String fieldIdsOption(StructType fields) {
        List<String> ids = ids(fields);
        return ids.isEmpty() ? "" : ", FIELD_IDS {" + String.join(", ", ids) + "}";
    }

    private List<String> ids(DataType type) {
        List<String> entries = new ArrayList<>();
        if (type instanceof StructType struct) {
            for (StructField field :
                    struct.fields().stream().filter(FileColumns::isStored).toList()) {
                List<String> inner = ids(field.type());
                mapping.fieldId(field).ifPresent(id -> inner.add(0, "__duckdb_field_id: " + id));
                addEntry(entries, mapping.physicalName(field), inner);
            }
        } else if (type instanceof ArrayType array) {
            addEntry(entries, "element", ids(array.element()));
        } else if (type instanceof MapType map) {
            addEntry(entries, "key", ids(map.key()));
            addEntry(entries, "value", ids(map.value()));
        }
        return entries;
    }

    private static void addEntry(List<String> entries, String name, List<String> inner) {
        if (!inner.isEmpty()) {
            entries.add(Sql.name(name) + ": {" + String.join(", ", inner) + "}");
        }
    }
}
