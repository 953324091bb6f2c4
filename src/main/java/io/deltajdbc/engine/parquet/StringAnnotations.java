package io.deltajdbc.engine.parquet;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;

/** Marks as strings the columns that the executor wrote as bytes, because they are not all UTF-8. */
public final class StringAnnotations {
    private StringAnnotations() {}

    /** @param fields what the file holds */
    public static void add(Path file, StructType fields) {
        Footer footer = Footer.read(file);
        List<TypeKind> kinds = leafKinds(fields).toList();
        List<SchemaElement> leaves = footer.metadata().getSchema().stream()
                .filter(SchemaElement::isSetType)
                .toList();
        if (kinds.size() != leaves.size()) {
            throw new IllegalStateException(file + " does not have the columns of " + fields);
        }
        for (int index = 0; index < leaves.size(); index++) {
            if (kinds.get(index) == TypeKind.STRING) {
                leaves.get(index).setConverted_type(ConvertedType.UTF8);
                for (RowGroup group : footer.metadata().getRow_groups()) {
                    dropInvalidBounds(group.getColumns().get(index).getMeta_data());
                }
            }
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(out.length() - Footer.extent(file, file.toString()));
            out.seek(out.length());
            out.write(Footer.bytes(footer.metadata()));
        } catch (IOException e) {
            throw ErrorCode.STORAGE.exception(e, "Cannot write %s: %s", file, e.getMessage());
        }
    }

    private static Stream<TypeKind> leafKinds(DataType type) {
        if (type instanceof StructType struct) {
            return struct.fields().stream()
                    .map(StructField::type)
                    .filter(field -> field.kind() != TypeKind.VOID)
                    .flatMap(StringAnnotations::leafKinds);
        }
        if (type instanceof ArrayType array) {
            return leafKinds(array.element());
        }
        if (type instanceof MapType map) {
            return Stream.concat(leafKinds(map.key()), leafKinds(map.value()));
        }
        return type.kind() == TypeKind.VARIANT ? Stream.of(TypeKind.BINARY, TypeKind.BINARY) : Stream.of(type.kind());
    }

    private static void dropInvalidBounds(ColumnMetaData chunk) {
        Statistics bounds = chunk.getStatistics();
        if (bounds != null
                && Stream.of(bounds.getMin_value(), bounds.getMax_value())
                        .anyMatch(bound -> bound == null || FooterBounds.text(bound) == null)) {
            chunk.setStatistics(new Statistics().setNull_count(bounds.getNull_count()));
        }
    }
}
