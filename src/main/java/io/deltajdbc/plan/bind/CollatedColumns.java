package io.deltajdbc.plan.bind;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.schema.Schemas;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows the strings that a table declares with a collation through one statement's plans, and refuses whatever would
 * compare them: the executor compares bytes, which gives other answers. Reading and copying them is let through.
 */
final class CollatedColumns {
    /** The functions and aggregates that give the same under any collation. */
    private static final Set<String> UNAFFECTED = Set.of(
            "any_value",
            "array",
            "base64",
            "bit_length",
            "char_length",
            "character_length",
            "coalesce",
            "concat",
            "concat_ws",
            "count",
            "first",
            "first_value",
            "hex",
            "lag",
            "last",
            "last_value",
            "lead",
            "left",
            "len",
            "length",
            "list",
            "lpad",
            "map_entries",
            "map_keys",
            "map_values",
            "md5",
            "octet_length",
            "pad",
            "repeat",
            "reverse",
            "right",
            "rpad",
            "sha1",
            "sha2",
            "size",
            "substr",
            "substring",
            "to_json");

    /** For each column that holds such strings, the table's field that they come from. */
    private final Map<Column, StructField> origins = new HashMap<>();

    private final Map<Long, Relation> definitions = new HashMap<>();

    void check(Relation plan) {
        Relations.forEach(plan, this::noteSource);
        if (origins.isEmpty()) {
            return;
        }
        // A recursive definition, or a correlated subquery, names columns before they are met.
        for (int known = 0; known < origins.size(); ) {
            known = origins.size();
            Relations.forEach(plan, this::follow);
        }
        Relations.forEach(plan, relation -> compared(relation).forEach(key -> refuse(key, use(relation))));
        Relations.forEachExpression(plan, this::checkNode);
    }

    void check(Expression expression) {
        if (!origins.isEmpty() || Expressions.hasSubquery(expression)) {
            check(new Relation.Values(List.of(Column.fresh("value", expression.type())), List.of(List.of(expression))));
        }
    }

    private void noteSource(Relation relation) {
        if (relation instanceof Relation.With with) {
            with.definitions().forEach(definition -> definitions.put(definition.number(), definition.query()));
        } else if (relation instanceof Relation.Scan scan
                && scan.snapshot().metadata().storedSchema().json().contains(FieldKeys.COLLATIONS)) {
            for (int index = 0; index < scan.data().size(); index++) {
                note(scan.data().get(index), collatedIn(scan.snapshot().schema().field(index)));
            }
        }
    }

    private void follow(Relation relation) {
        if (relation instanceof Relation.Project project) {
            project.values().forEach(value -> note(value.column(), origin(value.value())));
        } else if (relation instanceof Relation.Aggregate aggregate) {
            aggregate.values().forEach(value -> note(value.column(), origin(value.value())));
        } else if (relation instanceof Relation.Unnest unnest) {
            note(unnest.element(), origin(unnest.array()));
        } else if (relation instanceof Relation.Values values) {
            values.rows().forEach(row -> followByPosition(row, relation));
        } else if (relation instanceof Relation.SetOperation operation) {
            operation.inputs().forEach(input -> followByPosition(input.columns(), relation));
        } else if (relation instanceof Relation.Reference reference && definitions.containsKey(reference.number())) {
            followByPosition(definitions.get(reference.number()).columns(), relation);
        }
    }

    private void followByPosition(List<? extends Expression> values, Relation relation) {
        List<Column> columns = relation.columns();
        for (int index = 0; index < columns.size(); index++) {
            note(columns.get(index), origin(values.get(index)));
        }
    }

    private void note(Column column, Optional<StructField> origin) {
        origin.ifPresent(field -> origins.putIfAbsent(column, field));
    }

    private Optional<StructField> origin(Expression value) {
        List<StructField> found = new ArrayList<>();
        collectOrigin(value, found, Collections.newSetFromMap(new IdentityHashMap<>()));
        return found.stream().findFirst();
    }

    private void collectOrigin(Expression value, List<StructField> found, Set<Expression> seen) {
        if (!value.type().contains(type -> type.kind() == TypeKind.STRING) || !seen.add(value)) {
            return;
        }
        if (value instanceof Column column) {
            Optional.ofNullable(origins.get(column)).ifPresent(found::add);
        } else if (value instanceof Expression.ScalarSubquery subquery) {
            collectOrigin(subquery.query().columns().get(0), found, seen);
        } else if (value instanceof Expression.Field field
                && Schemas.allFields(field.struct().type()).anyMatch(CollatedColumns::isCollated)) {
            // The struct's type tells which of its fields are collated.
            collatedIn(((StructType) field.struct().type()).field(field.index()))
                    .ifPresent(found::add);
        } else {
            Expressions.children(value).forEach(child -> collectOrigin(child, found, seen));
        }
    }

    private static Optional<StructField> collatedIn(StructField field) {
        return Stream.concat(Stream.of(field), Schemas.allFields(field.type()))
                .filter(CollatedColumns::isCollated)
                .findFirst();
    }

    private static boolean isCollated(StructField field) {
        return !collations(field).isEmpty();
    }

    private static List<String> collations(StructField field) {
        return field.metadata().entries().get(FieldKeys.COLLATIONS) instanceof Map<?, ?> byPath
                ? byPath.values().stream()
                        .map(String::valueOf)
                        .filter(name -> !name.endsWith(".UTF8_BINARY"))
                        .toList()
                : List.of();
    }

    private static List<? extends Expression> compared(Relation relation) {
        if (relation instanceof Relation.Aggregate aggregate) {
            return aggregate.keys().stream().map(Assignment::value).toList();
        }
        if (relation instanceof Relation.Sort) {
            return Relations.expressions(relation);
        }
        boolean matchesRows = relation instanceof Relation.Distinct
                || (relation instanceof Relation.SetOperation operation
                        && !(operation.all() && operation.kind() == Relation.SetOperation.Kind.UNION));
        return matchesRows ? relation.columns() : List.of();
    }

    private static String use(Relation relation) {
        return relation instanceof Relation.Sort ? "Sorting" : "Grouping";
    }

    private void checkNode(Expression node) {
        if (node instanceof Expression.Comparison
                || node instanceof Expression.InList
                || node instanceof Expression.InSubquery) {
            Expressions.children(node).forEach(operand -> refuse(operand, "Comparing"));
            Expressions.subquery(node)
                    .ifPresent(query -> query.columns().forEach(column -> refuse(column, "Comparing")));
        } else if (node instanceof Expression.Call call && !UNAFFECTED.contains(call.name())) {
            call.arguments().forEach(argument -> refuse(argument, "The function " + call.name() + " of"));
        } else if (node instanceof Expression.AggregateCall call) {
            checkAggregate(call);
        } else if (node instanceof Expression.WindowCall window) {
            checkAggregate(window.function());
            window.partition().forEach(key -> refuse(key, "Grouping"));
            window.order().forEach(key -> refuse(key.value(), "Sorting"));
        }
    }

    private void checkAggregate(Expression.AggregateCall call) {
        if (call.distinct() || !UNAFFECTED.contains(call.function())) {
            call.arguments().forEach(argument -> refuse(argument, "Comparing"));
        }
        call.order().forEach(key -> refuse(key.value(), "Sorting"));
    }

    private void refuse(Expression value, String use) {
        origin(value).ifPresent(field -> {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "%s the column %s is not supported, as it has the collation %s. To go by its bytes, use CAST(CAST(%s AS BINARY) AS STRING).",
                    use, Names.quote(field.name()), collations(field).get(0), Names.quoteIfNeeded(field.name()));
        });
    }
}
