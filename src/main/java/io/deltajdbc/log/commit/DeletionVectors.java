package io.deltajdbc.log.commit;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.DeletionVector;
import io.deltajdbc.log.action.FileAction;
import io.deltajdbc.log.action.Z85;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.LogReader;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** Reads and writes the positions of deleted rows. */
public final class DeletionVectors {
    private static final int FILE_VERSION = 1;
    private static final int PORTABLE_MAGIC = 1681511377;
    /** An older layout, in which the bitmaps follow each other with their sizes and without keys. */
    private static final int NATIVE_MAGIC = 1681511376;
    /** The size before a vector in a file, and the checksum after it. */
    private static final int FRAME = 2 * Integer.BYTES;

    private DeletionVectors() {}

    /** The positions of the file's deleted rows, in a bitmap that the caller may change; empty without a vector. */
    public static Roaring64NavigableMap read(DeltaLog log, FileAction file) {
        DeletionVector vector = file.deletionVector();
        if (vector == null) {
            return new Roaring64NavigableMap();
        }
        Optional<Location> stored = vector.file(log.location());
        try {
            Roaring64NavigableMap rows = parse(
                    stored.isPresent() ? readFramed(log, stored.get(), vector) : Z85.decode(vector.pathOrInlineDv()));
            if (rows.getLongCardinality() != vector.cardinality()) {
                throw new IOException(
                        "it holds " + rows.getLongCardinality() + " rows where the log says " + vector.cardinality());
            }
            return rows;
        } catch (DeltaException e) {
            if (e.code() != ErrorCode.PATH_NOT_FOUND) {
                throw e;
            }
            throw ErrorCode.DAMAGED_TABLE.exception(
                    e,
                    "The deletion vector file %s is missing. VACUUM removes the files of old versions; otherwise restore it from a backup.",
                    stored.orElseThrow());
        } catch (IOException | RuntimeException e) {
            throw LogReader.damaged(
                    stored.orElse(log.folder()),
                    "the deletion vector of " + file.path() + " cannot be read, as " + e.getMessage(),
                    e);
        }
    }

    /** Writes the bitmaps to a file that the transaction owns, and describes them in the same order. */
    public static List<DeletionVector> write(Transaction transaction, List<Roaring64NavigableMap> bitmaps) {
        if (bitmaps.isEmpty()) {
            return List.of();
        }
        UUID id = UUID.randomUUID();
        Location file = transaction.log().location().child(DeletionVector.fileName(id));
        Storage storage = transaction.log().storage();
        transaction.own(file);
        Path local = storage.stagingPath(file);
        List<DeletionVector> vectors = new ArrayList<>();
        try (DataOutputStream output = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(local)))) {
            output.writeByte(FILE_VERSION);
            for (Roaring64NavigableMap bitmap : bitmaps) {
                byte[] data = serialize(bitmap);
                vectors.add(DeletionVector.inFile(id, output.size(), data.length, bitmap.getLongCardinality()));
                output.writeInt(data.length);
                output.write(data);
                output.writeInt(checksum(data));
            }
        } catch (IOException e) {
            throw ErrorCode.STORAGE.exception(e, "Cannot write %s: %s.", file, e.getMessage());
        }
        storage.publish(local, file);
        return vectors;
    }

    private static byte[] readFramed(DeltaLog log, Location file, DeletionVector vector) throws IOException {
        int size = vector.sizeInBytes();
        ByteBuffer framed =
                ByteBuffer.wrap(log.storage().read(file, Objects.requireNonNullElse(vector.offset(), 0), size + FRAME));
        if (framed.remaining() != size + FRAME || framed.getInt() != size) {
            throw new IOException("it does not have the size that the log gives");
        }
        byte[] data = new byte[size];
        if (framed.get(data).getInt() != checksum(data)) {
            throw new IOException("its checksum is wrong");
        }
        return data;
    }

    private static Roaring64NavigableMap parse(byte[] data) throws IOException {
        // Bitmaps are read byte by byte, and a ByteArrayInputStream would take a lock for each.
        DataInputStream input = new DataInputStream(ByteBufferInputStream.wrap(ByteBuffer.wrap(data)));
        int magic = Integer.reverseBytes(input.readInt());
        Roaring64NavigableMap rows = new Roaring64NavigableMap();
        if (magic == PORTABLE_MAGIC) {
            rows.deserializePortable(input);
        } else if (magic == NATIVE_MAGIC) {
            long count = Integer.reverseBytes(input.readInt());
            for (long key = 0; key < count; key++) {
                long high = key << Integer.SIZE;
                RoaringBitmap low = new RoaringBitmap();
                low.deserialize(ByteBuffer.wrap(input.readNBytes(Integer.reverseBytes(input.readInt()))));
                low.stream().forEach(position -> rows.addLong(high | Integer.toUnsignedLong(position)));
            }
        } else {
            throw new IOException("it is in an unknown format");
        }
        return rows;
    }

    private static byte[] serialize(Roaring64NavigableMap bitmap) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream output = new DataOutputStream(bytes);
        output.writeInt(Integer.reverseBytes(PORTABLE_MAGIC));
        bitmap.runOptimize();
        bitmap.serializePortable(output);
        return bytes.toByteArray();
    }

    private static int checksum(byte[] data) {
        CRC32 checksum = new CRC32();
        checksum.update(data);
        return (int) checksum.getValue();
    }
}
