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

/**
 * A condition that must be true of every row written. As Delta has it, and unlike standard SQL, NULL breaks it.
 *
 * @param title what messages call it
 */
public record Constraint(String title, SqlText<Term> condition) {
    /** A table's CHECK constraints, and the invariants in its schema. */
    public static List<Constraint> allOf(Metadata metadata) {
        return allOf(metadata, metadata.schema());
    }

    /** @param schema the one that the rules were written for */
    static List<Constraint> allOf(Metadata metadata, StructType schema) {
        List<Constraint> constraints = new ArrayList<>();
        String prefix = TableProperty.CONSTRAINT_PREFIX;
        metadata.properties().forEach((key, sql) -> {
            if (key.regionMatches(true, 0, prefix, 0, prefix.length())) {
                constraints.add(parse("the CHECK constraint " + key.substring(prefix.length()), sql, schema));
            }
        });
        addInvariants(metadata.schema(), schema, constraints);
        return constraints;
    }

    private static void addInvariants(StructType struct, StructType schema, List<Constraint> constraints) {
        for (StructField field : struct.fields()) {
            field.metadata()
                    .text(FieldKeys.INVARIANTS)
                    .ifPresent(json -> constraints.add(
                            parse("the invariant of " + field.name(), invariantSql(field, json), schema)));
            if (field.type() instanceof StructType nested) {
                addInvariants(nested, schema, constraints);
            }
        }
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

    private static Constraint parse(String title, String sql, StructType schema) {
        return new Constraint(title, new SqlText<>(RuleText.parse(sql, schema), sql));
    }
}
