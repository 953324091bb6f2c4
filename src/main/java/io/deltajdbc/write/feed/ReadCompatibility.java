package io.deltajdbc.write.feed;

import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.SchemaChange;
import io.deltajdbc.log.schema.SchemaChange.Widening;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.stream.IntStream;

/** Checks whether files that were written under one schema can be read correctly and completely under another. */
public record ReadCompatibility(ColumnMapping readMapping, ColumnMapping writtenMapping, Widening widening) {
    public static boolean canRead(Metadata reader, Metadata written, Widening widening) {
        return reader.partitionColumns().equals(written.partitionColumns())
                && new ReadCompatibility(reader.columnMapping(), written.columnMapping(), widening)
                        .canRead(reader.schema(), written.schema());
    }

    private boolean canRead(DataType reader, DataType written) {
        if (reader instanceof StructType struct && written instanceof StructType old) {
            return old.fields().stream()
                    .allMatch(field -> struct.find(field.name())
                            .filter(found -> isSameField(found, field))
                            .isPresent());
        }
        if (reader.kind() == written.kind() && reader.kind().isNested()) {
            return IntStream.range(0, reader.children().size())
                    .allMatch(index -> canRead(
                            reader.children().get(index), written.children().get(index)));
        }
        return reader.equals(written)
                || written == PrimitiveType.VOID
                || (widening != Widening.REFUSED && SchemaChange.widens(written, reader));
    }

    private boolean isSameField(StructField reader, StructField written) {
        return readMapping.physicalName(reader).equalsIgnoreCase(writtenMapping.physicalName(written))
                && canRead(reader.type(), written.type());
    }
}
