package io.deltajdbc.session;

import io.deltajdbc.log.schema.TableColumn;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a result.
 *
 * @param origin the table column that it is a plain copy of, if any
 */
public record OutputColumn(
        String label,
        DataType type,
        boolean nullable,
        @Nullable Origin origin) {
    /** @param schema empty for a table that is named by its path */
    public record Origin(String schema, String table, TableColumn column) {}

    public static List<OutputColumn> computed(StructType schema) {
        return schema.fields().stream().map(OutputColumn::computed).toList();
    }

    private static OutputColumn computed(StructField field) {
        return new OutputColumn(field.name(), field.type(), field.nullable(), null);
    }
}
