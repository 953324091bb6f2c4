package io.deltajdbc.log.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Turns a column's encoded values into those that JSON would hold. Bytes that are not text become null. */
final class ValueDecoder {
    private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

    private final SchemaElement column;
    private final LogicalType logical;
    private List<@Nullable Object> dictionary = List.of();

    ValueDecoder(SchemaElement column) {
        this.column = column;
        this.logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
    }

    void readDictionary(ByteBuffer data, int count) {
        dictionary = plain(data, count);
    }

    List<@Nullable Object> read(Encoding encoding, ByteBuffer data, int count) throws IOException {
        List<@Nullable Object> values = new ArrayList<>(count);
        switch (encoding) {
            case PLAIN -> values.addAll(plain(data, count));
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
                for (int index : RleDecoder.decode(data, data.get(), count)) {
                    values.add(dictionary.get(index));
                }
            }
            case RLE ->
                values.addAll(truths(RleDecoder.decode(data.position(data.position() + Integer.BYTES), 1, count)));
            default -> values.addAll(plain(RareEncodings.toPlain(column, encoding, data, count), count));
        }
        return values;
    }

    private List<@Nullable Object> plain(ByteBuffer data, int count) {
        if (column.getType() == Type.BOOLEAN) {
            int[] bits = new int[count];
            RleDecoder.unpack(data, 1, bits, 0, count);
            return truths(bits);
        }
        List<@Nullable Object> values = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            values.add(
                    switch (column.getType()) {
                        case INT32 -> integer(data.getInt());
                        case INT64 -> integer(data.getLong());
                        case FLOAT -> Float.valueOf(data.getFloat());
                        case DOUBLE -> Double.valueOf(data.getDouble());
                        case INT96 ->
                            text(Instant.EPOCH
                                    .plusNanos(data.getLong())
                                    .plus(data.getInt() - JULIAN_DAY_OF_EPOCH, ChronoUnit.DAYS));
                        default ->
                            bytes(data, column.getType() == Type.BYTE_ARRAY ? data.getInt() : column.getType_length());
                    });
        }
        return values;
    }

    private static List<@Nullable Object> truths(int[] bits) {
        List<@Nullable Object> values = new ArrayList<>(bits.length);
        for (int bit : bits) {
            values.add(bit == 1);
        }
        return values;
    }

    private Object integer(long value) {
        ConvertedType converted = column.getConverted_type();
        if (isDecimal()) {
            return BigDecimal.valueOf(value, scale());
        }
        if (converted == ConvertedType.DATE || logical.isSetDATE()) {
            return LocalDate.ofEpochDay(value).toString();
        }
        if (logical.isSetTIMESTAMP()) {
            TimeUnit unit = logical.getTIMESTAMP().getUnit();
            String text = text(Instant.EPOCH.plus(
                    value,
                    unit.isSetMILLIS()
                            ? ChronoUnit.MILLIS
                            : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS));
            return logical.getTIMESTAMP().isIsAdjustedToUTC() ? text : text.replace("Z", "");
        }
        if (converted == ConvertedType.TIMESTAMP_MILLIS || converted == ConvertedType.TIMESTAMP_MICROS) {
            return text(Instant.EPOCH.plus(
                    value, converted == ConvertedType.TIMESTAMP_MILLIS ? ChronoUnit.MILLIS : ChronoUnit.MICROS));
        }
        return value;
    }

    /** Always with milliseconds, so that statistics come out of a checkpoint as they were spelled in their commit. */
    private static String text(Instant time) {
        String text = time.toString();
        return text.contains(".") ? text : text.replace("Z", ".000Z");
    }

    private @Nullable Object bytes(ByteBuffer data, int length) {
        int start = data.arrayOffset() + data.position();
        data.position(data.position() + length);
        if (isDecimal()) {
            return new BigDecimal(new BigInteger(data.array(), start, length), scale());
        }
        return column.getConverted_type() == ConvertedType.UTF8 || logical.isSetSTRING()
                ? new String(data.array(), start, length, UTF_8)
                : null;
    }

    private boolean isDecimal() {
        return column.getConverted_type() == ConvertedType.DECIMAL || logical.isSetDECIMAL();
    }

    private int scale() {
        return logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale();
    }
}
