package io.deltajdbc.engine.parquet;

import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;

/**
 * The executor decodes a group that is annotated as VARIANT itself, and takes JSON's null for SQL's NULL. A file that may
 * hold such a value is read through a {@link CorrectedCopy} without the annotation, where the group is a plain struct.
 */
final class AnnotatedVariants {
    private AnnotatedVariants() {}

    static boolean mayHoldJsonNull(Footer footer) {
        List<String> annotated = footer.metadata().getSchema().stream()
                .filter(AnnotatedVariants::isAnnotated)
                .map(SchemaElement::getName)
                .toList();
        return !annotated.isEmpty()
                && footer.chunks()
                        .anyMatch(
                                column -> isValueOf(annotated, column.getPath_in_schema()) && mayHoldJsonNull(column));
    }

    private static boolean isAnnotated(SchemaElement element) {
        return element.isSetLogicalType() && element.getLogicalType().isSetVARIANT();
    }

    private static boolean isValueOf(List<String> groups, List<String> path) {
        return path.size() > 1
                && path.get(path.size() - 1).equals("value")
                && groups.contains(path.get(path.size() - 2));
    }

    /** JSON's null is the single byte zero, the least of all values. */
    private static boolean mayHoldJsonNull(ColumnMetaData column) {
        Statistics statistics = column.getStatistics();
        if (statistics == null) {
            return true;
        }
        byte[] least = statistics.getMin_value();
        return statistics.getNull_count() < column.getNum_values()
                && (least == null || least.length == 0 || least[0] == 0);
    }

    static void removeAnnotations(Footer footer) {
        footer.metadata().getSchema().stream()
                .filter(AnnotatedVariants::isAnnotated)
                .forEach(SchemaElement::unsetLogicalType);
    }
}
