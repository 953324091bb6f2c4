package io.deltajdbc.cluster;

import static io.deltajdbc.cluster.SparkSql.clause;
import static io.deltajdbc.cluster.SparkSql.join;
import static io.deltajdbc.cluster.SparkSql.list;
import static io.deltajdbc.cluster.SparkSql.listClause;

import io.deltajdbc.plan.bind.context.BindingContext;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.QueryBody.Grouping;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes queries as Spark SQL, within one scope of a statement: the enclosing view, if any, and the visible CTEs. */
final class QueryWriter {
    private final BindingContext context;
    private final Inputs inputs;
    private final Set<String> commonTables;
    private final TermWriter terms;

    QueryWriter(BindingContext context, Inputs inputs) {
        this(context, inputs, Set.of());
    }

    private QueryWriter(BindingContext context, Inputs inputs, Set<String> commonTables) {
        this.context = context;
        this.inputs = inputs;
        this.commonTables = commonTables;
        this.terms = new TermWriter(context, inputs, this::query);
    }

    TermWriter terms() {
        return terms;
    }

    SourceWriter sources() {
        return new SourceWriter(context, inputs, this);
    }

    boolean isCommonTable(ObjectName name) {
        return name.parts().size() == 1 && commonTables.contains(Names.fold(name.last()));
    }

    String query(Query query) {
        return with(query.with(), inner -> inner.afterWith(query));
    }

    /** A WITH clause, if there are definitions, and then what is written in sight of them. */
    String with(List<Query.Cte> definitions, Function<QueryWriter, String> rest) {
        StringBuilder sql = new StringBuilder();
        QueryWriter before = this;
        for (Query.Cte cte : definitions) {
            QueryWriter after = before.seeing(cte.name());
            inputs.noteColumns(cte.columns());
            sql.append(!sql.isEmpty() ? ", " : cte.mayRecurse() ? "WITH RECURSIVE " : "WITH ")
                    .append(Names.quote(cte.name()))
                    .append(SparkSql.columns(cte.columns()))
                    .append(clause("MAX RECURSION LEVEL", cte.mostLevels(), String::valueOf))
                    .append(" AS (")
                    .append((cte.mayRecurse() ? after : before).query(cte.query()))
                    .append(") ");
            before = after;
        }
        return sql + rest.apply(before);
    }

    private QueryWriter seeing(String commonTable) {
        Set<String> more = new HashSet<>(commonTables);
        more.add(Names.fold(commonTable));
        return new QueryWriter(context, inputs, more);
    }

    private String afterWith(Query query) {
        if (!query.limitKind().equals(Query.LimitKind.ROWS)) {
            throw SparkSql.refused("A limit WITH TIES or in PERCENT", "Filter on rank() in an outer query");
        }
        if (query.lock() != null) {
            throw SparkSql.refused(query.lock().exclusive() ? "FOR UPDATE" : "FOR SHARE", "Leave it out");
        }
        return body(query.body())
                + listClause("ORDER BY", query.order(), terms::sortItem)
                + clause("LIMIT", query.limit(), this::count)
                + clause("OFFSET", query.offset(), this::count);
    }

    /** Spark takes only an INT, and parameters are often set as longs. */
    private String count(Term count) {
        return SparkSql.cast(terms.term(count), PrimitiveType.INT);
    }

    private String body(QueryBody body) {
        if (body instanceof QueryBody.Select select) {
            return select(select);
        }
        if (body instanceof QueryBody.Values values) {
            return "VALUES " + list(values.rows(), row -> "(" + terms.list(row) + ")");
        }
        if (body instanceof QueryBody.SetOperation operation) {
            String operator = " " + operation.kind() + (operation.all() ? " ALL " : " ");
            return join(operation.inputs(), operator, input -> "(" + body(input) + ")");
        }
        return "(" + query((Query) body) + ")";
    }

    private String select(QueryBody.Select select) {
        if (select.qualify() != null) {
            throw SparkSql.refused("QUALIFY", "Filter on the window function in an outer query");
        }
        if (!select.distinctOn().isEmpty()) {
            throw SparkSql.refused("DISTINCT ON", "Filter on row_number() in an outer query");
        }
        // FROM comes first, since it tells what the other clauses' names mean.
        String from = clause("FROM", select.from(), sources()::source);
        return (select.distinct() ? "SELECT DISTINCT " : "SELECT ")
                + terms.list(select.items())
                + from
                + clause("WHERE", select.where(), terms::term)
                + clause("GROUP BY", select.groupBy(), this::groupBy)
                + clause("HAVING", select.having(), terms::term)
                + listClause(
                        "WINDOW",
                        select.windows(),
                        named -> Names.quote(named.name()) + " AS " + terms.window(named.window()));
    }

    private String groupBy(QueryBody.GroupBy groupBy) {
        if (groupBy.elements().isEmpty()) {
            return "ALL";
        }
        return terms.list(groupBy.listed())
                + groupBy.elements().stream()
                        .map(element -> element instanceof Grouping.Keys keys
                                        && keys.terms().size() == 1
                                ? terms.list(keys.terms())
                                : grouping(element))
                        .collect(Collectors.joining(", ", " ", ""));
    }

    private String grouping(Grouping grouping) {
        if (grouping instanceof Grouping.Keys keys) {
            return "(" + terms.list(keys.terms()) + ")";
        }
        if (grouping instanceof Grouping.Rollup rollup) {
            return "ROLLUP (" + list(rollup.levels(), this::grouping) + ")";
        }
        if (grouping instanceof Grouping.Cube cube) {
            return "CUBE (" + list(cube.dimensions(), this::grouping) + ")";
        }
        return "GROUPING SETS (" + list(((Grouping.Sets) grouping).sets(), this::grouping) + ")";
    }
}
