package io.deltajdbc.log.property;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The codecs in which we write Parquet files, by Parquet's names for them. */
public enum Compression {
    UNCOMPRESSED(""),
    SNAPPY(".snappy"),
    GZIP(".gz"),
    LZ4_RAW(".lz4raw"),
    ZSTD(".zstd");

    private final String extension;

    Compression(String extension) {
        this.extension = extension;
    }

    /** Parquet has deprecated {@code lz4}, whose framing writers disagree on, in favour of {@code lz4_raw}. */
    public static Optional<Compression> named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "none" -> Optional.of(UNCOMPRESSED);
            case "lz4" -> Optional.of(LZ4_RAW);
            default ->
                Arrays.stream(values())
                        .filter(codec -> codec.name().equalsIgnoreCase(name))
                        .findFirst();
        };
    }

    /** How Spark ends the name of such a file. */
    public String fileEnding() {
        return extension + ".parquet";
    }
}
