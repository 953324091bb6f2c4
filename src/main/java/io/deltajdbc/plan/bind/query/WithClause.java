package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.With;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.CommonTables;
import io.deltajdbc.plan.bind.scope.Outputs;
import io.deltajdbc.sql.tree.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The bound definitions of one WITH clause. */
public final class WithClause {
    private final QueryContext queryContext;
    private final List<With.Definition> definitions = new ArrayList<>();
    private final Set<Long> used = new HashSet<>();

    private WithClause(QueryContext queryContext) {
        this.queryContext = queryContext;
    }

    public static WithClause bind(List<Query.Cte> ctes, QueryContext around) {
        WithClause with = new WithClause(
                ctes.isEmpty() ? around : around.seeing(around.commonTables().nested()));
        ctes.forEach(with::define);
        return with;
    }

    /** Where the definitions can be read. */
    public QueryContext queryContext() {
        return queryContext;
    }

    /** The body with the definitions that were read. */
    public Relation around(Relation body) {
        List<With.Definition> needed = definitions.stream()
                .filter(definition -> used.contains(definition.number()))
                .toList();
        return needed.isEmpty() ? body : new With(needed, body);
    }

    private void define(Query.Cte cte) {
        if (queryContext.commonTables().defines(cte.name())) {
            throw ErrorCode.DUPLICATE_NAME.exception(
                    "The WITH clause defines `%s` twice. Rename one of them.", cte.name());
        }
        BoundSource query =
                cte.mayRecurse() ? Recursion.bind(cte, queryContext) : new QueryBinder(queryContext).bind(cte.query());
        BoundSource result = Outputs.exact(Outputs.renamed(query, cte.columns(), "The CTE `" + cte.name() + "`"));
        long number = With.Definition.nextNumber();
        definitions.add(new With.Definition(number, cte.name(), result.relation(), false));
        queryContext.commonTables().define(cte.name(), () -> {
            used.add(number);
            return CommonTables.reference(number, cte.name(), result.scope().shown());
        });
    }
}
