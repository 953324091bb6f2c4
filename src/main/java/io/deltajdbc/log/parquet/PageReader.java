package io.deltajdbc.log.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.deltajdbc.error.ErrorCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/** Decodes the pages of one column chunk. */
final class PageReader {
    /** @param values one for each entry that is defined down to the column */
    @SuppressWarnings("ArrayRecordComponent") // Pages are never compared, and the levels are read for every entry.
    record Page(int[] definitions, int[] repetitions, List<@Nullable Object> values) {}

    private static final int[] NO_LEVELS = {};

    private final SchemaNode column;
    private final CompressionCodec codec;
    private final ByteArrayInputStream chunk;
    private final ValueDecoder decoder;

    PageReader(SchemaNode column, CompressionCodec codec, byte[] chunk) {
        this.column = column;
        this.codec = codec;
        this.chunk = new ByteArrayInputStream(chunk);
        this.decoder = new ValueDecoder(column.element());
    }

    boolean hasNext() {
        return chunk.available() > 0;
    }

    /** A page that is not a data page has no entries. */
    Page next() throws IOException {
        PageHeader header = Util.readPageHeader(chunk);
        byte[] stored = chunk.readNBytes(header.getCompressed_page_size());
        if (stored.length < header.getCompressed_page_size()
                || (header.isSetCrc() && header.getCrc() != checksum(stored))) {
            throw new IOException("A page of " + column.path() + " is cut short or has the wrong checksum.");
        }
        int size = header.getUncompressed_page_size();
        if (header.isSetData_page_header()) {
            return version1(header.getData_page_header(), expand(stored, size));
        }
        if (header.isSetData_page_header_v2()) {
            return version2(header.getData_page_header_v2(), stored, size);
        }
        if (header.isSetDictionary_page_header()) {
            decoder.readDictionary(
                    expand(stored, size), header.getDictionary_page_header().getNum_values());
        }
        return new Page(NO_LEVELS, NO_LEVELS, List.of());
    }

    private Page version1(DataPageHeader header, ByteBuffer data) throws IOException {
        int count = header.getNum_values();
        int[] repetitions = sizedLevels(data, header.getRepetition_level_encoding(), column.repetition(), count);
        int[] definitions = sizedLevels(data, header.getDefinition_level_encoding(), column.definition(), count);
        return page(definitions, repetitions, header.getEncoding(), data);
    }

    /** The levels come first, and are not compressed. */
    private Page version2(DataPageHeaderV2 header, byte[] stored, int size) throws IOException {
        int middle = header.getRepetition_levels_byte_length();
        int end = middle + header.getDefinition_levels_byte_length();
        byte[] values = Arrays.copyOfRange(stored, end, stored.length);
        return page(
                levels(ByteBuffer.wrap(stored, middle, end - middle), column.definition(), header.getNum_values()),
                levels(ByteBuffer.wrap(stored, 0, middle), column.repetition(), header.getNum_values()),
                header.getEncoding(),
                header.isIs_compressed() ? expand(values, size - end) : littleEndian(values));
    }

    private Page page(int[] definitions, int[] repetitions, Encoding encoding, ByteBuffer data) throws IOException {
        int count = 0;
        for (int level : definitions) {
            count += level == column.definition() ? 1 : 0;
        }
        return new Page(definitions, repetitions, count == 0 ? List.of() : decoder.read(encoding, data, count));
    }

    private static int[] sizedLevels(ByteBuffer data, Encoding encoding, int highest, int count) throws IOException {
        if (highest == 0) {
            return new int[count];
        }
        if (encoding != Encoding.RLE) {
            throw new IOException("Levels are encoded as " + encoding + ".");
        }
        int size = data.getInt();
        ByteBuffer runs = data.slice(data.position(), size);
        data.position(data.position() + size);
        return levels(runs, highest, count);
    }

    private static int[] levels(ByteBuffer runs, int highest, int count) {
        return RleDecoder.decode(runs, Integer.SIZE - Integer.numberOfLeadingZeros(highest), count);
    }

    private ByteBuffer expand(byte[] stored, int size) throws IOException {
        return littleEndian(
                size == 0
                        ? new byte[0]
                        : switch (codec) {
                            case UNCOMPRESSED -> stored;
                            case SNAPPY -> Snappy.uncompress(stored);
                            case ZSTD -> Zstd.decompress(stored, size);
                            case GZIP -> {
                                try (InputStream input = new GZIPInputStream(new ByteArrayInputStream(stored))) {
                                    yield input.readNBytes(size);
                                }
                            }
                            case LZ4_RAW -> {
                                byte[] bytes = new byte[size];
                                new Lz4Decompressor().decompress(stored, 0, stored.length, bytes, 0, size);
                                yield bytes;
                            }
                            default ->
                                throw ErrorCode.NOT_SUPPORTED.exception(
                                        "Checkpoints that are compressed with %s are not supported.", codec);
                        });
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }
}
