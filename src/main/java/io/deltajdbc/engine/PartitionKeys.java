package io.deltajdbc.engine;

import io.deltajdbc.engine.render.Sql;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.value.Micros;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has the executor divide rows by partition. It reports a file's keys as text, so they get forms that read back exactly. */
final class PartitionKeys {
    private final Partitioning partitioning;
    private final List<StructField> fields;
    private final List<Integer> positions;
    private final String prefix;

    /** @param unique text that no column's name holds */
    PartitionKeys(Partitioning partitioning, StructType schema, String unique) {
        this.partitioning = partitioning;
        this.fields = partitioning.fields();
        this.positions =
                fields.stream().map(field -> schema.indexOf(field.name())).toList();
        this.prefix = unique + "-";
    }

    /** What to add to a select list over the columns {@code t.v0}, {@code t.v1} and so on. */
    String selectList() {
        return fields.isEmpty()
                ? ""
                : ", "
                        + Sql.list(
                                fields.size(),
                                index -> key("t.v" + positions.get(index), fields.get(index)) + " AS "
                                        + Sql.name(prefix + index));
    }

    String option() {
        return fields.isEmpty()
                ? ""
                : ", HIVE_FILE_PATTERN false, PARTITION_BY ("
                        + Sql.list(fields.size(), index -> Sql.name(prefix + index)) + ")";
    }

    private static String key(String value, StructField field) {
        return switch (field.type().kind()) {
            case VOID, BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, DECIMAL -> value;
            case STRING -> "nullif(" + value + ", '')";
            case BINARY -> "nullif(hex(" + value + "), '')";
            case DATE -> value + " - DATE '1970-01-01'";
            case TIMESTAMP, TIMESTAMP_NTZ -> "epoch_us(" + value + ")";
            default ->
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "A table cannot be partitioned by `%s`, which is a %s.", field.name(), field.type());
        };
    }

    PartitionValues decode(Map<?, ?> reported) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int index = 0; index < fields.size(); index++) {
            if (!reported.containsKey(prefix + index)) {
                throw new IllegalStateException("a file was written without its partition: " + reported);
            }
            values.add(
                    reported.get(prefix + index) instanceof String text
                            ? value(text, fields.get(index).type())
                            : null);
        }
        return partitioning.encode(values);
    }

    private static Object value(String text, DataType type) {
        return switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(text);
            case TINYINT, SMALLINT, INT -> Integer.valueOf(text);
            case BIGINT -> Long.valueOf(text);
            case FLOAT -> Float.valueOf(javaSpelling(text));
            case DOUBLE -> Double.valueOf(javaSpelling(text));
            case DECIMAL -> new BigDecimal(text);
            case BINARY -> HexFormat.of().parseHex(text);
            case DATE -> LocalDate.ofEpochDay(Long.parseLong(text));
            case TIMESTAMP -> Micros.instant(Long.parseLong(text));
            case TIMESTAMP_NTZ -> Micros.localTime(Long.parseLong(text));
            default -> text;
        };
    }

    private static String javaSpelling(String number) {
        return number.replace("inf", "Infinity").replace("nan", "NaN");
    }

    /** The stored rows of each partition, in their order. */
    List<Map.Entry<PartitionValues, Relation>> split(Relation.Stored rows, Execution execution) {
        List<Column> columns = positions.stream().map(rows.columns()::get).toList();
        Relation distinct = new Relation.Distinct(new Relation.Project(
                rows, columns.stream().map(Assignment::keep).toList()));
        List<Map.Entry<PartitionValues, Relation>> parts = new ArrayList<>();
        try (RowCursor found = execution.stream(distinct)) {
            while (found.next()) {
                List<@Nullable Object> values = new ArrayList<>();
                List<Expression> conditions = new ArrayList<>();
                for (Column column : columns) {
                    Object value = found.get(values.size());
                    values.add(value);
                    conditions.add(new Comparison(
                            Comparison.Operator.NULL_SAFE_EQUAL, column, new Expression.Literal(value, column.type())));
                }
                parts.add(
                        Map.entry(partitioning.encode(values), new Relation.Filter(rows, Expressions.and(conditions))));
            }
        }
        return parts;
    }
}
