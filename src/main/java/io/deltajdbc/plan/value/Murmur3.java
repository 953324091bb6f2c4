package io.deltajdbc.plan.value;

import java.nio.ByteBuffer;

/** The 32-bit MurmurHash3 as Spark has it: unlike the standard one, it mixes each trailing byte as a block of its own. */
public final class Murmur3 {
    private Murmur3() {}

    public static long hash(ByteBuffer bytes, long seed) {
        int hash = (int) seed;
        while (bytes.hasRemaining()) {
            int block = bytes.remaining() >= Integer.BYTES ? bytes.getInt() : bytes.get();
            hash ^= Integer.rotateLeft(block * 0xcc9e2d51, 15) * 0x1b873593;
            hash = Integer.rotateLeft(hash, 13) * 5 + 0xe6546b64;
        }
        hash ^= bytes.limit();
        hash = (hash ^ (hash >>> 16)) * 0x85ebca6b;
        hash = (hash ^ (hash >>> 13)) * 0xc2b2ae35;
        return hash ^ (hash >>> 16);
    }
}
