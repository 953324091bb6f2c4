package io.deltajdbc.engine.render;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Lets a field of a table's struct column travel from the scan as a column of its own. The scan then reads only the
 * fields that are used, and a filter on one skips row groups.
 */
final class NestedColumnPruning {
    private final Aliases aliases;
    private final Map<Column, Map<List<Integer>, String>> parts = new HashMap<>();

    NestedColumnPruning(Relation plan, Aliases aliases) {
        this.aliases = aliases;
        Set<Column> regrouped = new HashSet<>();
        Relations.forEach(plan, relation -> {
            if (relation instanceof Relation.Scan scan) {
                scan.data().stream()
                        .filter(column -> column.type() instanceof StructType
                                && !scan.files().isEmpty())
                        .forEach(column -> parts.put(column, new LinkedHashMap<>()));
            } else if (relation instanceof Relation.Aggregate
                    || relation instanceof Relation.Distinct
                    || relation instanceof Relation.Stored
                    || relation instanceof Relation.SetOperation
                    || relation instanceof Relation.Reference) {
                regrouped.addAll(relation.columns());
            }
        });
        regrouped.forEach(parts::remove);
    }

    /** The name under which the scan will yield the field, if it can. */
    Optional<String> request(Expression.Field field) {
        List<Integer> path = new ArrayList<>();
        Expression struct = field;
        while (struct instanceof Expression.Field inner) {
            path.add(0, inner.index());
            struct = inner.struct();
        }
        return Optional.ofNullable(struct instanceof Column ? parts.get(struct) : null)
                .map(requested -> requested.computeIfAbsent(path, unnamed -> aliases.fresh("c")));
    }

    /** The names of the column's requested fields, by their positions from the top down. */
    Map<List<Integer>, String> of(Column column) {
        return parts.getOrDefault(column, Map.of());
    }
}
