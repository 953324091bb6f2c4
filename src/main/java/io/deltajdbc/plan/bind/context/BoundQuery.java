package io.deltajdbc.plan.bind.context;

import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's plan, and a description of each of its columns. The plan's columns are distinct and bear the labels. */
public record BoundQuery(Relation relation, List<Output> outputs) {
    /**
     * @param nullable false only if no row can hold NULL
     * @param origin the table column that it is a plain copy of, if any
     */
    public record Output(
            String label,
            DataType type,
            boolean nullable,
            @Nullable Origin origin) {}

    /**
     * @param schema empty for a table that is named by its path
     * @param table the table or view; empty for a past version
     * @param field the column as it is declared there
     */
    public record Origin(String schema, String table, StructField field) {
        public static Origin of(List<String> name, StructField field) {
            int parts = name.size();
            return new Origin(parts > 1 ? name.get(parts - 2) : "", parts > 0 ? name.get(parts - 1) : "", field);
        }
    }

    public StructType schema() {
        return new StructType(outputs.stream()
                .map(output -> new StructField(output.label(), output.type(), output.nullable()))
                .toList());
    }
}
