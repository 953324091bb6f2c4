package io.deltajdbc.log.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Compressor;
import io.deltajdbc.log.property.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Compresses pages without Hadoop's codecs, which are slow to configure. */
final class PageCompressor implements CompressionCodecFactory, BytesInputCompressor {
    private final Compression codec;

    PageCompressor(Compression codec) {
        this.codec = codec;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName unused) {
        return this;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName unused) {
        throw new UnsupportedOperationException("A writer does not decompress.");
    }

    @Override
    public BytesInput compress(BytesInput input) throws IOException {
        byte[] page = input.toInputStream().readNBytes(Math.toIntExact(input.size()));
        return BytesInput.from(
                switch (codec) {
                    case UNCOMPRESSED -> page;
                    case SNAPPY -> Snappy.compress(page);
                    case GZIP -> gzip(page);
                    case LZ4_RAW -> lz4(page);
                    case ZSTD -> Zstd.compress(page);
                });
    }

    private static byte[] gzip(byte[] page) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (GZIPOutputStream output = new GZIPOutputStream(compressed)) {
            output.write(page);
        }
        return compressed.toByteArray();
    }

    private static byte[] lz4(byte[] page) {
        Lz4Compressor compressor = new Lz4Compressor();
        byte[] compressed = new byte[compressor.maxCompressedLength(page.length)];
        return Arrays.copyOf(compressed, compressor.compress(page, 0, page.length, compressed, 0, compressed.length));
    }

    @Override
    public CompressionCodecName getCodecName() {
        return CompressionCodecName.valueOf(codec.name());
    }

    @Override
    public void release() {}
}
