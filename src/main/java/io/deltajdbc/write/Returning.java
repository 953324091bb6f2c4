package io.deltajdbc.write;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.context.BoundQuery;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A select list over the rows that a statement changes: each as it becomes, or as it was if it is deleted.
 *
 * @param row a column for each field of the table's schema
 * @param values they name the row's columns, and those of a MERGE's source
 */
public record Returning(List<Column> row, List<Assignment> values, List<BoundQuery.Output> outputs) {
    /** The list over no rows, which describes the result. */
    public BoundQuery query() {
        return new BoundQuery(over(List.of()), outputs);
    }

    /** The source's columns that must travel with each changed row. */
    public List<Column> sourceColumns() {
        return values.stream()
                .flatMap(value -> Expressions.columns(value.value()).stream())
                .filter(column -> !row.contains(column))
                .distinct()
                .toList();
    }

    /** Those of the columns that the rows have, and NULL for the others. */
    static List<Expression> orNull(List<Column> columns, Relation rows) {
        List<Column> present = rows.columns();
        return columns.stream()
                .<Expression>map(
                        column -> present.contains(column) ? column : new Expression.Literal(null, column.type()))
                .toList();
    }

    /** @param changed each has the schema's columns, then the {@link #sourceColumns} */
    Relation over(List<Relation> changed) {
        List<Column> columns =
                Stream.concat(row.stream(), sourceColumns().stream()).toList();
        if (changed.isEmpty()) {
            return new Relation.Project(new Relation.Values(columns, List.of()), values);
        }
        Relation all = Plans.unionAll(changed);
        List<Assignment> named = IntStream.range(0, columns.size())
                .mapToObj(index ->
                        new Assignment(columns.get(index), all.columns().get(index)))
                .toList();
        return new Relation.Project(new Relation.Project(all, named), values);
    }
}
