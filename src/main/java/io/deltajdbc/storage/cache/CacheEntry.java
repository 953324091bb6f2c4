package io.deltajdbc.storage.cache;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.BitSet;

/**
 * The copy of one file: a sparse file of the original's size, and beside it a list of the runs of blocks that have been
 * filled in. Originals never change, so processes that fill the same block at once write the same bytes.
 */
record CacheEntry(Path data) {
    static final int BLOCK = 4096;
    static final String DATA = ".data";
    private static final int RUN_BYTES = 2 * Integer.BYTES;

    String name() {
        return String.valueOf(data.getFileName());
    }

    /** The original's size, or 0 if there is no copy. */
    long size() {
        return data.toFile().length();
    }

    /** Call it only while holding the folder's lock. */
    void createIfAbsent(long size) throws IOException {
        if (size() != size || Files.notExists(data)) {
            delete();
            Files.newByteChannel(data, CREATE_NEW, WRITE, SPARSE).close();
            try (RandomAccessFile file = new RandomAccessFile(data.toFile(), "rw")) {
                file.setLength(size);
            }
        }
    }

    BitSet filled() throws IOException {
        BitSet blocks = new BitSet();
        try {
            ByteBuffer runs = ByteBuffer.wrap(Files.readAllBytes(runs()));
            long count = blocksIn(size());
            while (runs.remaining() >= RUN_BYTES) {
                int first = runs.getInt();
                int end = runs.getInt();
                if (first >= 0 && first <= end && end <= count) {
                    blocks.set(first, end);
                }
            }
            return blocks;
        } catch (NoSuchFileException e) {
            return blocks;
        }
    }

    /** The run is listed only once its bytes would survive a crash. */
    void fill(int firstBlock, byte[] bytes) throws IOException {
        if (Files.notExists(data)) {
            throw new NoSuchFileException(data.toString());
        }
        try (RandomAccessFile file = new RandomAccessFile(data.toFile(), "rw")) {
            file.seek((long) firstBlock * BLOCK);
            file.write(bytes);
            file.getFD().sync();
        }
        try (FileOutputStream runs = new FileOutputStream(runs().toFile(), true)) {
            runs.write(ByteBuffer.allocate(RUN_BYTES)
                    .putInt(firstBlock)
                    .putInt(firstBlock + blocksIn(bytes.length))
                    .array());
        }
    }

    /** The data's own time stays, since the executor takes a change of it for a change of the file. */
    void markUsed() {
        boolean unused = runs().toFile().setLastModified(System.currentTimeMillis());
    }

    long lastUsed() {
        return runs().toFile().lastModified();
    }

    /** Call it only while holding the folder's lock. */
    void delete() throws IOException {
        Files.deleteIfExists(runs());
        Files.deleteIfExists(data);
    }

    /** The disk space of a copy with these blocks, and of its list. */
    static long space(BitSet blocks) {
        return blocks.isEmpty() ? 0 : (blocks.cardinality() + 1L) * BLOCK;
    }

    static int blocksIn(long bytes) {
        return Math.toIntExact((bytes + BLOCK - 1) / BLOCK);
    }

    private Path runs() {
        return data.resolveSibling(name() + ".runs");
    }
}
