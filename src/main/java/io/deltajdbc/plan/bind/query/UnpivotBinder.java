package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.IsNull;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.Not;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.expression.Clause;
import io.deltajdbc.plan.bind.expression.Generator;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.expression.TermBinder;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.sql.tree.Source.Unpivot;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** UNPIVOT: a generator that gives a row for each group of columns. */
final class UnpivotBinder {
    private UnpivotBinder() {}

    static BoundSource bind(QueryContext queryContext, Unpivot unpivot, BoundSource input) {
        TermBinder terms = queryContext.terms(Clause.of("UNPIVOT", null, input.scope()));
        Typing typing = queryContext.typing();
        List<List<Expression>> rows = unpivot.groups().stream()
                .map(group -> row(group, unpivot.valueColumns().size(), terms))
                .toList();
        List<StructField> fields =
                new ArrayList<>(List.of(new StructField(unpivot.nameColumn(), PrimitiveType.STRING)));
        for (String name : unpivot.valueColumns()) {
            fields.add(new StructField(name, typing.columnType(rows, fields.size(), "`" + name + "` of UNPIVOT")));
        }
        StructType type = new StructType(fields);
        Generator generator = Generator.ofRows(
                rows.stream().map(row -> typing.castAll(row, type.children())).toList(), type, typing);

        Relation relation = generator.over(input.relation());
        List<Column> outputs = generator.outputs();
        if (!unpivot.includeNulls()) {
            List<Expression> present = outputs.subList(1, outputs.size()).stream()
                    .<Expression>map(value -> new Not(new IsNull(value)))
                    .toList();
            relation = new Relation.Filter(relation, Expressions.or(present));
        }
        Set<Column> consumed = new HashSet<>();
        rows.forEach(
                row -> row.stream().filter(Column.class::isInstance).forEach(value -> consumed.add((Column) value)));
        Scope kept = new Scope(input.scope().shown().stream()
                .filter(attribute -> !consumed.contains(attribute.column()))
                .toList());
        return new BoundSource(relation, kept.plus(Scope.of(List.of(), outputs)));
    }

    private static List<Expression> row(Unpivot.Group group, int width, TermBinder terms) {
        String label = group.label() != null
                ? group.label()
                : group.columns().stream().map(terms::label).collect(Collectors.joining("_"));
        if (group.columns().size() != width) {
            throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                    "UNPIVOT has %d value columns, but its group `%s` has %d.",
                    width, label, group.columns().size());
        }
        List<Expression> row = new ArrayList<>(List.of(new Literal(label, PrimitiveType.STRING)));
        row.addAll(terms.bindAll(group.columns()));
        return row;
    }
}
