package io.deltajdbc.storage.cache;

import io.deltajdbc.storage.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A statement's view of one cached file. Only the parts that it has asked for and fetched can be read. */
public final class Copy {
    /** Large enough to be worth a request, and small enough that a few files keep all threads busy. */
    private static final int MOST_BLOCKS_A_REQUEST = (4 << 20) / CacheEntry.BLOCK;

    /** Blocks to fetch in one request, up to the end, which is not among them. */
    record Run(Copy copy, int first, int end) {}

    private final Location original;
    private final CacheEntry entry;
    private final long size;
    private final BitSet wanted = new BitSet();

    Copy(Location original, CacheEntry entry, long size) {
        this.original = original;
        this.entry = entry;
        this.size = size;
    }

    public Location original() {
        return original;
    }

    public Path path() {
        return entry.data();
    }

    public long size() {
        return size;
    }

    /** Asks for those bytes of the range that lie within the file. */
    public void want(long offset, long length) {
        long start = Math.max(0, offset);
        long end = Math.min(size, offset + length);
        if (start < end) {
            wanted.set((int) (start / CacheEntry.BLOCK), CacheEntry.blocksIn(end));
        }
    }

    CacheEntry entry() {
        return entry;
    }

    long spaceWanted() {
        return CacheEntry.space(wanted);
    }

    /** By how much the entry will grow. */
    long spaceMissing() throws IOException {
        BitSet blocks = entry.filled();
        long before = CacheEntry.space(blocks);
        blocks.or(wanted);
        return CacheEntry.space(blocks) - before;
    }

    /** The space that blocks take which other statements have fetched and this one does not want. */
    long spaceUnwanted() throws IOException {
        BitSet blocks = entry.filled();
        blocks.andNot(wanted);
        return (long) blocks.cardinality() * CacheEntry.BLOCK;
    }

    List<Run> missing() throws IOException {
        BitSet blocks = (BitSet) wanted.clone();
        blocks.andNot(entry.filled());
        List<Run> runs = new ArrayList<>();
        for (int first = blocks.nextSetBit(0); first >= 0; ) {
            int end = Math.min(blocks.nextClearBit(first), first + MOST_BLOCKS_A_REQUEST);
            runs.add(new Run(this, first, end));
            first = blocks.nextSetBit(end);
        }
        return runs;
    }
}
