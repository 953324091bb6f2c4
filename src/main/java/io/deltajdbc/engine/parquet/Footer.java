package io.deltajdbc.engine.parquet;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.storage.cache.Copy;
import io.deltajdbc.types.StructType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;

/** A Parquet file's footer. */
public final class Footer {
    static final String MAGIC = "PAR1";
    private static final String ENCRYPTED_MAGIC = "PARE";

    /** The footer's length and the magic. */
    private static final int TRAILER = 8;

    /** Reads a range that lies within a file. */
    private interface Content {
        byte[] read(long offset, int length);
    }

    private final String file;
    private final FileMetaData metadata;

    private Footer(String file, FileMetaData metadata) {
        this.file = file;
        this.metadata = metadata;
    }

    public static Footer read(Path file) {
        return read(file, file.toString());
    }

    /** A remote file is read where it is. */
    public static Footer read(Storage storage, Location file) {
        if (file.isLocal()) {
            return read(storage.localFile(file));
        }
        long size = storage.status(file)
                .map(FileStatus::size)
                .orElseThrow(() -> ErrorCode.PATH_NOT_FOUND.exception("The file %s does not exist.", file));
        return parse(file.toString(), size, (offset, length) -> storage.readWithin(file, size, offset, length));
    }

    static Footer read(Copy copy) {
        return read(copy.path(), copy.original().toString());
    }

    /** How many bytes at the end of a file its footer takes, of which only the last few need be there yet. */
    static long extent(Copy copy) {
        return extent(copy.path(), copy.original().toString());
    }

    static long extent(Path file, String name) {
        return (long) TRAILER + withContent(file, name, (size, content) -> length(name, size, content));
    }

    private static Footer read(Path file, String name) {
        return withContent(file, name, (size, content) -> parse(name, size, content));
    }

    private static <T> T withContent(Path file, String name, BiFunction<Long, Content, T> use) {
        // A channel would be closed by an interrupt of the caller's thread.
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            return use.apply(in.length(), (offset, length) -> range(in, offset, length));
        } catch (IOException | UncheckedIOException e) {
            throw e instanceof FileNotFoundException && Files.notExists(file)
                    ? ErrorCode.PATH_NOT_FOUND.exception(e, "The file %s does not exist.", name)
                    : ErrorCode.STORAGE.exception(e, "Cannot read %s: %s", name, e.getMessage());
        }
    }

    private static byte[] range(RandomAccessFile in, long offset, int length) {
        try {
            byte[] bytes = new byte[length];
            in.seek(offset);
            in.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static Footer parse(String file, long size, Content content) {
        int length = length(file, size, content);
        byte[] bytes = content.read(size - TRAILER - length, length);
        try {
            return new Footer(file, Util.readFileMetaData(new ByteArrayInputStream(bytes)));
        } catch (IOException | RuntimeException e) {
            throw notParquet(file);
        }
    }

    private static int length(String file, long size, Content content) {
        long end = size - TRAILER;
        if (end < MAGIC.length()) {
            throw notParquet(file);
        }
        byte[] trailer = content.read(end, TRAILER);
        int length = Integer.reverseBytes(ByteBuffer.wrap(trailer).getInt());
        String magic = new String(trailer, Integer.BYTES, MAGIC.length(), StandardCharsets.ISO_8859_1);
        if (magic.equals(ENCRYPTED_MAGIC)) {
            throw ErrorCode.NOT_SUPPORTED.exception("%s is an encrypted Parquet file, which is not supported.", file);
        }
        if (!magic.equals(MAGIC) || length <= 0 || length > end) {
            throw notParquet(file);
        }
        return length;
    }

    /** The end of a file that has this metadata. */
    static byte[] bytes(FileMetaData metadata) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Util.writeFileMetaData(metadata, bytes);
        bytes.writeBytes(ByteBuffer.allocate(TRAILER)
                .putInt(Integer.reverseBytes(bytes.size()))
                .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .array());
        return bytes.toByteArray();
    }

    private static DeltaException notParquet(String file) {
        return ErrorCode.MALFORMED_FILE.exception("%s is not a Parquet file, or it is cut short or damaged.", file);
    }

    public long rowCount() {
        return metadata.getNum_rows();
    }

    public Shape.Struct shape() {
        try {
            return ShapeParser.parse(metadata.getSchema());
        } catch (IndexOutOfBoundsException e) {
            throw notParquet(file);
        }
    }

    public StructType schema() {
        return SparkSchema.of(shape(), property("org.apache.spark.sql.parquet.row.metadata"), file);
    }

    public Calendar calendar() {
        return Calendar.of(this);
    }

    public Set<String> columnsWithoutValues() {
        Map<String, Boolean> empty = new HashMap<>();
        chunks().filter(column -> column.getPath_in_schemaSize() == 1)
                .forEach(column -> empty.merge(
                        column.getPath_in_schema().get(0),
                        column.isSetStatistics() && column.getStatistics().getNull_count() == column.getNum_values(),
                        Boolean::logicalAnd));
        empty.values().removeIf(isEmpty -> !isEmpty);
        return empty.keySet();
    }

    /** The schema is a tree in preorder, and this gives the elements of each of the root's children. */
    List<List<SchemaElement>> columns() {
        List<SchemaElement> schema = metadata.getSchema();
        List<List<SchemaElement>> columns = new ArrayList<>();
        for (int first = 1, end = 1; first < schema.size(); first = end) {
            for (int missing = 1; missing > 0; end++) {
                missing += schema.get(end).getNum_children() - 1;
            }
            columns.add(schema.subList(first, end));
        }
        return columns;
    }

    Stream<ColumnMetaData> chunks() {
        return metadata.getRow_groups().stream()
                .flatMap(group -> group.getColumns().stream())
                .map(ColumnChunk::getMeta_data);
    }

    /**
     * Whether a chunk's writer is known to order its values wrongly. The deprecated bounds compare signed bytes, and
     * Polars and parquet-cpp before Arrow 4 compare the bytes of decimals without regard to their sign.
     */
    boolean hasDoubtfulBounds(ColumnMetaData chunk) {
        Statistics bounds = chunk.getStatistics();
        if (bounds == null) {
            return false;
        }
        boolean onlyDeprecated = bounds.isSetMin() && !bounds.isSetMin_value();
        String writer = String.valueOf(metadata.getCreated_by());
        return switch (chunk.getType()) {
            case BYTE_ARRAY, INT96 -> onlyDeprecated;
            case FIXED_LEN_BYTE_ARRAY ->
                onlyDeprecated
                        || (bounds.isSetMin_value()
                                && (writer.startsWith("Polars") || writer.startsWith("parquet-cpp version")));
            default -> false;
        };
    }

    boolean isByExecutor() {
        return String.valueOf(metadata.getCreated_by()).startsWith("DuckDB version v2");
    }

    Optional<String> property(String key) {
        return Objects.requireNonNullElse(metadata.getKey_value_metadata(), List.<KeyValue>of()).stream()
                .filter(entry -> entry.getKey().equals(key))
                .findFirst()
                .map(entry -> Objects.requireNonNullElse(entry.getValue(), ""));
    }

    FileMetaData metadata() {
        return metadata;
    }
}
