package io.deltajdbc.types.variant;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads an encoded variant in place, where a value is known by its offset. The reader of parquet-variant takes two to
 * four times as long for each row, and its search for a field depends on how the writer sorted the names.
 */
public final class Variant {
    private final byte[] bytes;
    private final int nameOffsetWidth;
    private final int nameCount;
    private final int namesStart;
    private final int root;

    /** The objects and arrays inside a variant: a count, for an object its ids, then offsets and values. */
    record Container(int size, int ids, int idWidth, int offsets, int offsetWidth) {}

    public Variant(byte[] bytes) {
        this.bytes = bytes;
        this.nameOffsetWidth = (unsigned(0, 1) >>> 6) + 1;
        this.nameCount = unsigned(1, nameOffsetWidth);
        this.namesStart = 1 + (nameCount + 2) * nameOffsetWidth;
        this.root = nameStart(nameCount);
    }

    /** Drops what follows the metadata's own bytes, so that the value is found right after them. */
    public static byte[] join(byte[] metadata, byte[] value) {
        int length = new Variant(metadata).root;
        byte[] joined = Arrays.copyOf(metadata, length + value.length);
        System.arraycopy(value, 0, joined, length, value.length);
        return joined;
    }

    public byte[] metadata() {
        return slice(0, root);
    }

    public byte[] value() {
        return slice(root, bytes.length - root);
    }

    int root() {
        return root;
    }

    String name(int id) {
        if (id >= nameCount) {
            throw malformed();
        }
        return text(nameStart(id), nameStart(id + 1) - nameStart(id));
    }

    private int nameStart(int id) {
        return namesStart + unsigned(1 + (id + 1) * nameOffsetWidth, nameOffsetWidth);
    }

    int basicType(int position) {
        return unsigned(position, 1) & 3;
    }

    int header(int position) {
        return unsigned(position, 1) >>> 2;
    }

    Container container(int position) {
        int header = header(position);
        boolean object = basicType(position) == Encoding.OBJECT;
        int countWidth = (header & (object ? 16 : 4)) == 0 ? 1 : 4;
        int size = unsigned(position + 1, countWidth);
        int ids = position + 1 + countWidth;
        int idWidth = object ? ((header >>> 2) & 3) + 1 : 0;
        return new Container(size, ids, idWidth, ids + size * idWidth, (header & 3) + 1);
    }

    int fieldId(Container object, int index) {
        return unsigned(object.ids() + index * object.idWidth(), object.idWidth());
    }

    /** The index after the last gives the container's end. */
    int element(Container container, int index) {
        int width = container.offsetWidth();
        return container.offsets()
                + (container.size() + 1) * width
                + unsigned(container.offsets() + index * width, width);
    }

    /** The bytes of the value at this position. */
    byte[] valueAt(int position) {
        return slice(position, length(position));
    }

    private int length(int position) {
        if (basicType(position) == Encoding.SHORT_STRING) {
            return 1 + header(position);
        }
        if (basicType(position) != Encoding.PRIMITIVE) {
            Container container = container(position);
            return element(container, container.size()) - position;
        }
        return 1
                + switch (header(position)) {
                    case Encoding.NULL, Encoding.TRUE, Encoding.FALSE -> 0;
                    case Encoding.INT8 -> 1;
                    case Encoding.INT16 -> 2;
                    case Encoding.INT32, Encoding.DATE, Encoding.FLOAT -> 4;
                    case Encoding.INT64, Encoding.DOUBLE, Encoding.TIMESTAMP, Encoding.TIMESTAMP_NTZ -> 8;
                    case Encoding.DECIMAL4 -> 5;
                    case Encoding.DECIMAL8 -> 9;
                    case Encoding.DECIMAL16 -> 17;
                    case Encoding.UUID -> 16;
                    case Encoding.BINARY, Encoding.STRING -> 4 + unsigned(position + 1, 4);
                    default -> throw unknownType(position);
                };
    }

    long signed(int position, int width) {
        requireBytes(position, width);
        long value = bytes[position + width - 1];
        for (int index = width - 2; index >= 0; index--) {
            value = (value << 8) | (bytes[position + index] & 0xFF);
        }
        return value;
    }

    int unsigned(int position, int width) {
        long value = signed(position, width) & ((1L << (8 * width)) - 1);
        if (value > Integer.MAX_VALUE) {
            throw malformed();
        }
        return (int) value;
    }

    String text(int position, int length) {
        requireBytes(position, length);
        return new String(bytes, position, length, StandardCharsets.UTF_8);
    }

    byte[] slice(int position, int length) {
        requireBytes(position, length);
        return Arrays.copyOfRange(bytes, position, position + length);
    }

    private void requireBytes(int position, int length) {
        try {
            Objects.checkFromIndexSize(position, length, bytes.length);
        } catch (IndexOutOfBoundsException e) {
            throw malformed();
        }
    }

    DeltaException unknownType(int position) {
        return ErrorCode.NOT_SUPPORTED.exception(
                "A VARIANT holds a value of type number %d, which Spark SQL does not have.", header(position));
    }

    static DeltaException malformed() {
        return ErrorCode.BAD_VALUE.exception("A VARIANT value is malformed: its bytes do not follow the encoding.");
    }
}
