package io.deltajdbc.plan.optimize;

import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Field;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the partition values and statistics that the log has for a scan's columns. */
final class ScanColumns {
    private final Map<Column, StructField> fields = new HashMap<>();
    private final ColumnMapping mapping;
    private final Partitioning partitioning;
    private final ZoneId zone;

    ScanColumns(Scan scan, ZoneId zone) {
        this.mapping = scan.snapshot().metadata().columnMapping();
        this.partitioning = scan.snapshot().metadata().partitioning();
        this.zone = zone;
        for (int index = 0; index < scan.data().size(); index++) {
            fields.put(scan.data().get(index), scan.snapshot().schema().field(index));
        }
    }

    boolean isPartition(Column column) {
        StructField field = fields.get(column);
        return field != null && partitioning.contains(field.name());
    }

    @Nullable
    Object partitionValue(Column column, PartitionValues values) {
        return partitioning.value(values, Objects.requireNonNull(fields.get(column)), zone);
    }

    /** The column or struct field that an expression names, if files may have statistics for it. */
    Optional<LeafColumn> leaf(Expression expression) {
        // Writers disagree on what the null count of a nested value means.
        TypeKind kind = expression.type().kind();
        return kind.isNested() || kind == TypeKind.VARIANT ? Optional.empty() : path(expression);
    }

    private Optional<LeafColumn> path(Expression expression) {
        if (expression instanceof Field field) {
            return path(field.struct())
                    .map(parent -> parent.child(((StructType) parent.type()).field(field.index()), mapping));
        }
        return expression instanceof Column column && !isPartition(column)
                ? Optional.ofNullable(fields.get(column)).map(field -> LeafColumn.of(field, mapping))
                : Optional.empty();
    }
}
