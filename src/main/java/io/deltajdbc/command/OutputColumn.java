package io.deltajdbc.command;

import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.plan.bind.context.BoundQuery;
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

    public static List<OutputColumn> of(BoundQuery query) {
        return query.outputs().stream()
                .map(output ->
                        new OutputColumn(output.label(), output.type(), output.nullable(), origin(output.origin())))
                .toList();
    }

    public static List<OutputColumn> computed(StructType schema) {
        return schema.fields().stream().map(OutputColumn::computed).toList();
    }

    private static @Nullable Origin origin(BoundQuery.@Nullable Origin origin) {
        return origin == null ? null : new Origin(origin.schema(), origin.table(), new TableColumn(origin.field()));
    }

    private static OutputColumn computed(StructField field) {
        return new OutputColumn(field.name(), field.type(), field.nullable(), null);
    }
}
