package io.deltajdbc.types.variant;

import static io.deltajdbc.types.PrimitiveType.BIGINT;
import static io.deltajdbc.types.PrimitiveType.BINARY;
import static io.deltajdbc.types.PrimitiveType.BOOLEAN;
import static io.deltajdbc.types.PrimitiveType.DATE;
import static io.deltajdbc.types.PrimitiveType.DOUBLE;
import static io.deltajdbc.types.PrimitiveType.FLOAT;
import static io.deltajdbc.types.PrimitiveType.STRING;
import static io.deltajdbc.types.PrimitiveType.TIMESTAMP;
import static io.deltajdbc.types.PrimitiveType.TIMESTAMP_NTZ;
import static io.deltajdbc.types.PrimitiveType.VOID;

import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.TypedValue;
import io.deltajdbc.types.variant.Variant.Container;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.parquet.variant.VariantArrayBuilder;
import org.apache.parquet.variant.VariantBuilder;
import org.apache.parquet.variant.VariantObjectBuilder;

/** A variant, or a value inside one: an object, an array or a scalar. */
public final class VariantValue {
    private final Variant variant;
    private final int position;

    private VariantValue(Variant variant, int position) {
        this.variant = variant;
        this.position = position;
    }

    public static VariantValue of(byte[] encoded) {
        Variant variant = new Variant(encoded);
        return new VariantValue(variant, variant.root());
    }

    /** This value as a variant of its own. */
    public byte[] encoded() {
        return Variant.join(variant.metadata(), variant.valueAt(position));
    }

    public boolean isObject() {
        return variant.basicType(position) == Encoding.OBJECT;
    }

    public boolean isArray() {
        return variant.basicType(position) == Encoding.ARRAY;
    }

    /** Whether it is JSON's null, which is not SQL's. */
    public boolean isNull() {
        return variant.basicType(position) == Encoding.PRIMITIVE && variant.header(position) == Encoding.NULL;
    }

    /** Empty unless this is an object with a field of exactly this name. */
    public Optional<VariantValue> field(String name) {
        if (isObject()) {
            Container object = variant.container(position);
            for (int index = 0; index < object.size(); index++) {
                if (variant.name(variant.fieldId(object, index)).equals(name)) {
                    return Optional.of(part(object, index));
                }
            }
        }
        return Optional.empty();
    }

    /** Empty unless this is an array that reaches the index, which counts from 0. */
    public Optional<VariantValue> element(long index) {
        return isArray()
                ? Optional.of(variant.container(position))
                        .filter(array -> index < array.size())
                        .map(array -> part(array, (int) index))
                : Optional.empty();
    }

    /** An object's fields, in the order of their names. */
    public Map<String, VariantValue> fields() {
        Container object = variant.container(position);
        Map<String, VariantValue> fields = new LinkedHashMap<>();
        for (int index = 0; index < object.size(); index++) {
            fields.put(variant.name(variant.fieldId(object, index)), part(object, index));
        }
        return fields;
    }

    /** An array's elements. */
    public List<VariantValue> elements() {
        Container array = variant.container(position);
        List<VariantValue> elements = new ArrayList<>();
        for (int index = 0; index < array.size(); index++) {
            elements.add(part(array, index));
        }
        return elements;
    }

    /** What is neither object nor array, in its Java form. Any integer is a BIGINT, and a UUID is a STRING. */
    public TypedValue scalar() {
        int body = position + 1;
        if (variant.basicType(position) == Encoding.SHORT_STRING) {
            return new TypedValue(variant.text(body, variant.header(position)), STRING);
        }
        return switch (variant.header(position)) {
            case Encoding.NULL -> new TypedValue(null, VOID);
            case Encoding.TRUE -> new TypedValue(true, BOOLEAN);
            case Encoding.FALSE -> new TypedValue(false, BOOLEAN);
            case Encoding.INT8 -> new TypedValue(variant.signed(body, 1), BIGINT);
            case Encoding.INT16 -> new TypedValue(variant.signed(body, 2), BIGINT);
            case Encoding.INT32 -> new TypedValue(variant.signed(body, 4), BIGINT);
            case Encoding.INT64 -> new TypedValue(variant.signed(body, 8), BIGINT);
            case Encoding.FLOAT -> new TypedValue(Float.intBitsToFloat((int) variant.signed(body, 4)), FLOAT);
            case Encoding.DOUBLE -> new TypedValue(Double.longBitsToDouble(variant.signed(body, 8)), DOUBLE);
            case Encoding.DECIMAL4 -> decimal(body, 4);
            case Encoding.DECIMAL8 -> decimal(body, 8);
            case Encoding.DECIMAL16 -> decimal(body, 16);
            case Encoding.DATE -> new TypedValue(LocalDate.ofEpochDay(variant.signed(body, 4)), DATE);
            case Encoding.TIMESTAMP -> new TypedValue(instant(body), TIMESTAMP);
            case Encoding.TIMESTAMP_NTZ ->
                new TypedValue(LocalDateTime.ofInstant(instant(body), ZoneOffset.UTC), TIMESTAMP_NTZ);
            case Encoding.STRING -> new TypedValue(variant.text(body + 4, variant.unsigned(body, 4)), STRING);
            case Encoding.BINARY -> new TypedValue(variant.slice(body + 4, variant.unsigned(body, 4)), BINARY);
            case Encoding.UUID -> new TypedValue(uuid(ByteBuffer.wrap(variant.slice(body, 16))), STRING);
            default -> throw variant.unknownType(position);
        };
    }

    /** Field ids mean nothing in another variant, so objects and the arrays that may hold them are encoded anew. */
    void appendTo(VariantBuilder out) {
        if (isObject()) {
            VariantObjectBuilder object = out.startObject();
            fields().forEach((name, field) -> {
                object.appendKey(name);
                field.appendTo(object);
            });
            out.endObject();
        } else if (isArray()) {
            VariantArrayBuilder array = out.startArray();
            elements().forEach(element -> element.appendTo(array));
            out.endArray();
        } else {
            out.appendEncodedValue(ByteBuffer.wrap(variant.valueAt(position)));
        }
    }

    private VariantValue part(Container container, int index) {
        return new VariantValue(variant, variant.element(container, index));
    }

    private TypedValue decimal(int body, int width) {
        byte[] littleEndian = variant.slice(body + 1, width);
        byte[] bigEndian = new byte[width];
        for (int index = 0; index < width; index++) {
            bigEndian[index] = littleEndian[width - 1 - index];
        }
        BigDecimal shortest = new BigDecimal(new BigInteger(bigEndian), variant.unsigned(body, 1)).stripTrailingZeros();
        BigDecimal value = shortest.setScale(Math.max(0, shortest.scale()));
        return new TypedValue(value, DecimalType.of(value));
    }

    private Instant instant(int body) {
        return Instant.EPOCH.plus(variant.signed(body, 8), ChronoUnit.MICROS);
    }

    private static String uuid(ByteBuffer bits) {
        return new UUID(bits.getLong(0), bits.getLong(Long.BYTES)).toString();
    }
}
