package io.deltajdbc.log.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Decodes Parquet's RLE/bit-packing hybrid encoding, which holds levels, dictionary indexes and booleans. */
final class RleDecoder {
    private RleDecoder() {}

    static int[] decode(ByteBuffer input, int width, int count) {
        int[] values = new int[count];
        int next = 0;
        while (next < count && width > 0) {
            int header = variableInteger(input);
            boolean packed = (header & 1) == 1;
            int end = (int) Math.min(count, next + (long) (header >>> 1) * (packed ? Byte.SIZE : 1));
            if (packed) {
                unpack(input, width, values, next, end);
            } else {
                unpack(input, width, values, next, next + 1);
                Arrays.fill(values, next, end, values[next]);
            }
            next = end;
        }
        return values;
    }

    /** Reads values of some bits each, the lowest bit first, from whole bytes. */
    static void unpack(ByteBuffer input, int width, int[] values, int start, int end) {
        long bits = 0;
        int held = 0;
        for (int index = start; index < end; index++) {
            for (; held < width; held += Byte.SIZE) {
                bits |= Byte.toUnsignedLong(input.get()) << held;
            }
            values[index] = (int) (bits & ((1L << width) - 1));
            bits >>>= width;
            held -= width;
        }
    }

    private static int variableInteger(ByteBuffer input) {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = input.get();
            value |= (part & 0x7F) << shift;
            if (part >= 0) {
                return value;
            }
        }
    }
}
