package io.deltajdbc.log.action;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.Location;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where the positions of a file's deleted rows are kept. {@code DeletionVectors} reads and writes them.
 *
 * @param storageType {@code u} for a file named after a UUID, {@code p} for a path, {@code i} for inline
 */
public record DeletionVector(
        String storageType, String pathOrInlineDv, @Nullable Integer offset, int sizeInBytes, long cardinality) {
    private static final int UUID_BYTES = 16;
    private static final int UUID_CHARACTERS = 20;

    public static DeletionVector inFile(UUID file, int offset, int size, long cardinality) {
        byte[] id = ByteBuffer.allocate(UUID_BYTES)
                .putLong(file.getMostSignificantBits())
                .putLong(file.getLeastSignificantBits())
                .array();
        return new DeletionVector("u", Z85.encode(id), offset, size, cardinality);
    }

    public static String fileName(UUID id) {
        return "deletion_vector_" + id + ".bin";
    }

    /** The file that holds the vector, unless it is inline. */
    public Optional<Location> file(Location table) {
        try {
            return switch (storageType) {
                case "i" -> Optional.empty();
                case "p" -> Optional.of(table.resolveEncoded(pathOrInlineDv));
                case "u" -> Optional.of(namedFile(table));
                default -> throw new IllegalArgumentException(storageType);
            };
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw ErrorCode.DAMAGED_TABLE.exception(
                    e,
                    "The table is damaged at %s: the deletion vector %s in its log names no file. Restore the log from a backup.",
                    table,
                    uniqueId());
        }
    }

    /** The same vector as a table in another folder must name it. */
    public DeletionVector absolute(Location table) {
        return file(table)
                .map(file -> new DeletionVector("p", file.toUri().toString(), offset, sizeInBytes, cardinality))
                .orElse(this);
    }

    String uniqueId() {
        return storageType + pathOrInlineDv + (offset == null ? "" : "@" + offset);
    }

    private Location namedFile(Location table) {
        int prefixEnd = pathOrInlineDv.length() - UUID_CHARACTERS;
        ByteBuffer id = ByteBuffer.wrap(Z85.decode(pathOrInlineDv.substring(prefixEnd)));
        return table.child(pathOrInlineDv.substring(0, prefixEnd))
                .child(fileName(new UUID(id.getLong(), id.getLong())));
    }
}
