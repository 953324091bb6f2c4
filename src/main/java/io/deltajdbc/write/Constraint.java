package io.deltajdbc.write;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.Json;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A condition that must be true of every row written. As Delta has it, and unlike standard SQL, NULL breaks it.
 *
 * @param title what messages call it
 */
public record Constraint(String title, SqlText<Term> condition) {
    /** A table's CHECK constraints, and the invariants in its schema. */
    public static List<Constraint> allOf(TargetTable table) {
        return allOf(table, table.schema());
    }

    /** @param schema the one that the rules were written for */
    static List<Constraint> allOf(TargetTable table, StructType schema) {
        Metadata metadata = table.metadata();
        BiFunction<String, String, Constraint> parse = (title, sql) -> new Constraint(
                title,
                new SqlText<>(
                        RuleText.parseCondition(sql, schema, table.transaction().base()), sql));
        List<Constraint> constraints = new ArrayList<>();
        String prefix = TableProperty.CONSTRAINT_PREFIX;
        metadata.properties().forEach((key, sql) -> {
            if (key.regionMatches(true, 0, prefix, 0, prefix.length())) {
                constraints.add(parse.apply("the CHECK constraint " + key.substring(prefix.length()), sql));
            }
        });
        addInvariants(metadata.schema(), parse, constraints);
        return constraints;
    }

    private static void addInvariants(
            StructType struct, BiFunction<String, String, Constraint> parse, List<Constraint> constraints) {
        for (StructField field : struct.fields()) {
            invariantSql(field).ifPresent(sql -> constraints.add(parse.apply("the invariant of " + field.name(), sql)));
            if (field.type() instanceof StructType nested) {
                addInvariants(nested, parse, constraints);
            }
        }
    }

    static Optional<String> invariantSql(StructField field) {
        return field.metadata().text(FieldKeys.INVARIANTS).map(json -> invariantSql(field, json));
    }

    private static String invariantSql(StructField field, String json) {
        try {
            if (Json.parse(json) instanceof Map<?, ?> rule
                    && rule.get("expression") instanceof Map<?, ?> expression
                    && expression.get("expression") instanceof String sql) {
                return sql;
            }
        } catch (IllegalArgumentException e) {
            throw ErrorCode.DAMAGED_TABLE.exception(
                    e, "The invariant of column %s is not JSON: %s", field.name(), json);
        }
        throw ErrorCode.NOT_SUPPORTED.exception(
                "Column %s has an invariant of an unknown kind, so the table cannot be written: %s",
                field.name(), json);
    }
}
