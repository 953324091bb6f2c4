package io.deltajdbc.types.variant;

import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.List;
import org.apache.parquet.variant.VariantArrayBuilder;
import org.apache.parquet.variant.VariantBuilder;
import org.apache.parquet.variant.VariantObjectBuilder;
import org.jspecify.annotations.Nullable;

/** Puts a variant together from the {@code metadata}, {@code value} and {@code typed_value} columns that hold it. */
public final class Unshredder {
    private final byte[] metadata;

    private Unshredder(byte[] metadata) {
        this.metadata = metadata;
    }

    /** Takes the group of columns as a struct in its Java form. */
    public static byte[] assemble(List<?> group, StructType type) {
        if (!(part(group, type, "metadata") instanceof byte[] metadata)) {
            throw Variant.malformed();
        }
        if (part(group, type, "typed_value") == null && part(group, type, "value") instanceof byte[] whole) {
            return Variant.join(metadata, whole);
        }
        VariantBuilder out = new VariantBuilder();
        new Unshredder(metadata).append(out, group, type);
        return VariantEncoder.finish(out);
    }

    private static @Nullable Object part(@Nullable Object group, DataType groupType, String name) {
        return group instanceof List<?> parts && groupType instanceof StructType type && type.indexOf(name) >= 0
                ? parts.get(type.indexOf(name))
                : null;
    }

    private void append(VariantBuilder out, @Nullable Object group, DataType groupType) {
        VariantValue rest = part(group, groupType, "value") instanceof byte[] bytes
                ? VariantValue.of(Variant.join(metadata, bytes))
                : null;
        Object typed = part(group, groupType, "typed_value");
        if (typed != null && groupType instanceof StructType type) {
            appendTyped(out, typed, type.field(type.indexOf("typed_value")).type(), rest);
        } else if (rest != null) {
            rest.appendTo(out);
        } else {
            out.appendNull();
        }
    }

    private void appendTyped(VariantBuilder out, Object typed, DataType type, @Nullable VariantValue rest) {
        if (type instanceof StructType fields) {
            appendObject(out, (List<?>) typed, fields, rest);
        } else if (type instanceof ArrayType list) {
            VariantArrayBuilder array = out.startArray();
            ((List<?>) typed).forEach(element -> append(array, element, list.element()));
            out.endArray();
        } else {
            VariantEncoder.append(out, typed, type);
        }
    }

    /** Of two fields with one name the builder keeps the later, which is the shredded one. */
    private void appendObject(VariantBuilder out, List<?> groups, StructType type, @Nullable VariantValue rest) {
        VariantObjectBuilder object = out.startObject();
        if (rest != null) {
            if (!rest.isObject()) {
                throw Variant.malformed();
            }
            rest.fields().forEach((name, field) -> {
                object.appendKey(name);
                field.appendTo(object);
            });
        }
        for (int index = 0; index < type.size(); index++) {
            Object group = groups.get(index);
            StructField field = type.field(index);
            // A group with neither column stands for a field that the object lacks.
            if (part(group, field.type(), "value") != null || part(group, field.type(), "typed_value") != null) {
                object.appendKey(field.name());
                append(object, group, field.type());
            }
        }
        out.endObject();
    }
}
