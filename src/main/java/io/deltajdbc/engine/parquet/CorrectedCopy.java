package io.deltajdbc.engine.parquet;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.TypeKind;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** A copy of a Parquet file, with a footer that does not mislead the executor. */
public final class CorrectedCopy {
    private CorrectedCopy() {}

    /** The kinds of values that the executor may get wrong if it reads the file itself. */
    static Set<TypeKind> neededFor(Footer footer) {
        Set<TypeKind> kinds = EnumSet.noneOf(TypeKind.class);
        if (AnnotatedVariants.mayHoldJsonNull(footer)) {
            kinds.add(TypeKind.VARIANT);
        }
        footer.chunks()
                .filter(footer::hasDoubtfulBounds)
                .forEach(chunk -> kinds.addAll(
                        switch (chunk.getType()) {
                            case INT96 -> List.of(TypeKind.TIMESTAMP, TypeKind.TIMESTAMP_NTZ);
                            case BYTE_ARRAY -> List.of(TypeKind.STRING, TypeKind.BINARY, TypeKind.DECIMAL);
                            default -> List.of(TypeKind.BINARY, TypeKind.DECIMAL);
                        }));
        return kinds;
    }

    /**
     * A file's last footer is the one that counts, so the copy gets a second.
     *
     * @param rawStrings columns whose strings to make BINARY, as the executor refuses text that is not UTF-8
     */
    public static void write(Path file, List<String> rawStrings, Path copy) {
        Footer footer = Footer.read(file);
        for (List<SchemaElement> column : footer.columns()) {
            // The parts of a shredded variant are known by their annotations alone.
            if (rawStrings.contains(column.get(0).getName())
                    && column.stream().noneMatch(element -> element.getName().equals("typed_value"))) {
                column.stream()
                        .filter(element -> element.getType() == Type.BYTE_ARRAY && !element.isSetPrecision())
                        .forEach(element -> {
                            element.unsetLogicalType();
                            element.unsetConverted_type();
                        });
            }
        }
        write(file, footer, copy);
    }

    /** A copy in which INT96 values are their twelve bytes. */
    public static void writeWithRawInt96(Path file, Path copy) {
        Footer footer = Footer.read(file);
        footer.metadata().getSchema().stream()
                .filter(element -> element.getType() == Type.INT96)
                .forEach(element -> element.setType(Type.FIXED_LEN_BYTE_ARRAY).setType_length(12));
        footer.chunks()
                .filter(chunk -> chunk.getType() == Type.INT96)
                .forEach(chunk -> chunk.setType(Type.FIXED_LEN_BYTE_ARRAY).unsetStatistics());
        write(file, footer, copy);
    }

    private static void write(Path file, Footer footer, Path copy) {
        AnnotatedVariants.removeAnnotations(footer);
        footer.chunks().filter(footer::hasDoubtfulBounds).forEach(ColumnMetaData::unsetStatistics);
        try (OutputStream out = new FileOutputStream(copy.toFile());
                InputStream in = new FileInputStream(file.toFile())) {
            in.transferTo(out);
            out.write(Footer.bytes(footer.metadata()));
        } catch (IOException e) {
            throw ErrorCode.STORAGE.exception(
                    e,
                    "Cannot make the copy through which %s is read (%s). Set tempDirectory to a folder with room for it.",
                    file,
                    e.getMessage());
        }
    }
}
