package io.deltajdbc.write;

import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.schema.SchemaChange;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import java.util.ArrayList;
import java.util.List;

/** Grows a table's schema to take incoming rows: new columns and fields go last, and types widen where they may. */
public final class SchemaEvolution {
    private final TargetTable table;
    private final FieldMatching nested;

    private SchemaEvolution(TargetTable table, FieldMatching nested) {
        this.table = table;
        this.nested = nested;
    }

    /**
     * @param incoming its columns bear the names of those that they go into
     * @param nested how the fields inside them are matched
     */
    public static void apply(TargetTable table, StructType incoming, FieldMatching nested) {
        table.changeSchema(new SchemaEvolution(table, nested)
                .mergeFields(table.schema(), incoming, FieldMatching.NAME, List.of()));
    }

    private StructType mergeFields(StructType current, StructType incoming, FieldMatching matching, List<String> path) {
        List<StructField> fields = new ArrayList<>(current.fields());
        for (int position = 0; position < incoming.size(); position++) {
            StructField field = incoming.field(position);
            int index = matching == FieldMatching.POSITION ? position : current.indexOf(field.name());
            if (index < 0 || index >= current.size()) {
                fields.add(new StructField(field.name(), Types.plain(field.type())));
            } else {
                StructField known = fields.get(index);
                fields.set(index, known.withType(merge(known.type(), field.type(), Names.append(path, known.name()))));
            }
        }
        return new StructType(fields);
    }

    private DataType merge(DataType current, DataType incoming, List<String> path) {
        if (current instanceof StructType struct && incoming instanceof StructType other) {
            return mergeFields(struct, other, nested, path);
        }
        if (current instanceof ArrayType array && incoming instanceof ArrayType other) {
            return new ArrayType(merge(array.element(), other.element(), path), array.containsNull());
        }
        if (current instanceof MapType map && incoming instanceof MapType other) {
            return new MapType(
                    merge(map.key(), other.key(), path),
                    merge(map.value(), other.value(), path),
                    map.valueContainsNull());
        }
        if (table.snapshot().uses(TableFeature.TYPE_WIDENING) && SchemaChange.widens(current, incoming)) {
            new DependentRules(table).checkMayRetype(path);
            return Types.plain(incoming);
        }
        return current == PrimitiveType.VOID ? Types.plain(incoming) : current;
    }
}
