package io.deltajdbc.jdbc.parameter;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.value.Scalars;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypedValue;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives arrays, maps and structs of Java objects one type, and their contents that type's form. */
final class NestedArguments {
    private static final int DIGITS_OF_LONG = 19;

    private NestedArguments() {}

    /** An array, unless a struct is expected. */
    static TypedValue sequence(Collection<?> elements, DataType expected) throws SQLException, IOException {
        if (expected instanceof StructType) {
            return struct(new ArrayList<@Nullable Object>(elements), expected);
        }
        Alike alike = alike(elements, expected instanceof ArrayType array ? array.element() : PrimitiveType.VOID);
        return new TypedValue(alike.values(), new ArrayType(alike.type()));
    }

    /** A map, unless a struct is expected, whose fields the keys then name. */
    static TypedValue map(Map<?, ?> entries, DataType expected) throws SQLException, IOException {
        if (expected instanceof StructType struct) {
            return struct(inFieldOrder(entries, struct), struct);
        }
        MapType hint = expected instanceof MapType map ? map : new MapType(PrimitiveType.VOID, PrimitiveType.VOID);
        Alike keys = alike(entries.keySet(), hint.key());
        Alike values = alike(entries.values(), hint.value());
        Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
        for (int index = 0; index < keys.values().size(); index++) {
            Object key = keys.values().get(index);
            if (key == null || converted.containsKey(key)) {
                throw ErrorCode.INVALID_ARGUMENT.exception(
                        "A map's keys must be distinct and not null, but one is %s.", key);
            }
            converted.put(key, values.values().get(index));
        }
        return new TypedValue(converted, new MapType(keys.type(), values.type()));
    }

    static TypedValue struct(List<?> attributes, DataType expected) throws SQLException, IOException {
        StructType hint = expected instanceof StructType struct ? struct : unnamed(attributes.size());
        if (hint.size() != attributes.size()) {
            throw ErrorCode.INVALID_ARGUMENT.exception(
                    "%s has %d fields, but %d values were given.", hint, hint.size(), attributes.size());
        }
        List<@Nullable Object> values = new ArrayList<>();
        List<StructField> fields = new ArrayList<>();
        for (StructField field : hint.fields()) {
            TypedValue value = ParameterValues.of(attributes.get(values.size()), field.type(), null);
            values.add(value.value());
            fields.add(new StructField(field.name(), value.type()));
        }
        return new TypedValue(values, new StructType(fields));
    }

    /** A struct that was made without field names takes those that are expected of it. */
    static TypedValue named(TypedValue struct, StructType expected) {
        StructType type = (StructType) struct.type();
        if (!type.names().equals(unnamed(expected.size()).names())) {
            return struct;
        }
        List<StructField> fields = IntStream.range(0, type.size())
                .mapToObj(index ->
                        type.field(index).withName(expected.field(index).name()))
                .toList();
        return new TypedValue(struct.value(), new StructType(fields));
    }

    private static StructType unnamed(int size) {
        return new StructType(IntStream.rangeClosed(1, size)
                .mapToObj(position -> new StructField("col" + position, PrimitiveType.VOID))
                .toList());
    }

    private static List<@Nullable Object> inFieldOrder(Map<?, ?> entries, StructType type) {
        @Nullable Object[] values = new Object[type.size()];
        entries.forEach((name, value) -> {
            int index = type.indexOf(String.valueOf(name));
            if (index < 0) {
                throw ErrorCode.INVALID_ARGUMENT.exception("%s has no field `%s`.", type, name);
            }
            values[index] = value;
        });
        return Arrays.<@Nullable Object>asList(values);
    }

    private record Alike(List<@Nullable Object> values, DataType type) {}

    private static Alike alike(Collection<?> objects, DataType expected) throws SQLException, IOException {
        List<@Nullable Object> values = new ArrayList<>(objects.size());
        DataType type = PrimitiveType.VOID;
        for (Object object : objects) {
            TypedValue value = ParameterValues.of(object, expected, null);
            values.add(value.value());
            type = value.value() == null ? type : wider(type, value.type());
        }
        DataType common = type == PrimitiveType.VOID ? expected : type;
        values.replaceAll(value -> widen(value, common));
        return new Alike(values, common);
    }

    private static DataType wider(DataType left, DataType right) {
        if (left.equals(right) || right == PrimitiveType.VOID) {
            return left;
        }
        if (left == PrimitiveType.VOID) {
            return right;
        }
        if (left.kind().isNumeric() && right.kind().isNumeric()) {
            return widerNumber(left, right);
        }
        if (left instanceof ArrayType one && right instanceof ArrayType other) {
            return new ArrayType(wider(one.element(), other.element()));
        }
        if (left instanceof MapType one && right instanceof MapType other) {
            return new MapType(wider(one.key(), other.key()), wider(one.value(), other.value()));
        }
        if (left instanceof StructType one && right instanceof StructType other && one.size() == other.size()) {
            return new StructType(IntStream.range(0, one.size())
                    .mapToObj(index -> new StructField(
                            one.field(index).name(),
                            wider(one.field(index).type(), other.field(index).type())))
                    .toList());
        }
        throw ErrorCode.INVALID_CAST.exception(
                "An array's or map's values must be of one type, but these are %s and %s.", left, right);
    }

    private static DataType widerNumber(DataType left, DataType right) {
        if (left.kind().isFloating() || right.kind().isFloating()) {
            return PrimitiveType.DOUBLE;
        }
        if (left.kind().isIntegral() && right.kind().isIntegral()) {
            return left.kind().compareTo(right.kind()) > 0 ? left : right;
        }
        DecimalType one = asDecimal(left);
        DecimalType other = asDecimal(right);
        int scale = Math.max(one.scale(), other.scale());
        return new DecimalType(
                scale + Math.max(one.precision() - one.scale(), other.precision() - other.scale()), scale);
    }

    private static DecimalType asDecimal(DataType type) {
        return type instanceof DecimalType decimal ? decimal : new DecimalType(DIGITS_OF_LONG, 0);
    }

    private static @Nullable Object widen(@Nullable Object value, DataType type) {
        if (value == null) {
            return null;
        }
        return switch (type.kind()) {
            case BIGINT -> Long.valueOf(Scalars.toLong(value));
            case DOUBLE -> Double.valueOf(Scalars.toDouble(value));
            case DECIMAL -> Scalars.toDecimal(value).setScale(((DecimalType) type).scale());
            case ARRAY, STRUCT -> widenEach((List<?>) value, type);
            case MAP -> widenEntries((Map<?, ?>) value, (MapType) type);
            default -> value;
        };
    }

    private static List<@Nullable Object> widenEach(List<?> values, DataType type) {
        List<DataType> children = type.children();
        List<@Nullable Object> widened = new ArrayList<>(values.size());
        for (Object value : values) {
            widened.add(widen(value, children.get(type instanceof ArrayType ? 0 : widened.size())));
        }
        return widened;
    }

    private static Map<@Nullable Object, @Nullable Object> widenEntries(Map<?, ?> entries, MapType type) {
        Map<@Nullable Object, @Nullable Object> widened = new LinkedHashMap<>();
        entries.forEach((key, value) -> widened.put(widen(key, type.key()), widen(value, type.value())));
        return widened;
    }
}
