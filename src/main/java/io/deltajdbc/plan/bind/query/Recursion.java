package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Reference;
import io.deltajdbc.plan.Relation.With;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.CommonTables;
import io.deltajdbc.plan.bind.scope.Outputs;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.QueryBody.SetOperation;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Types;
import java.util.ArrayList;
import java.util.List;

/** Binds a CTE of WITH RECURSIVE: first rows, UNION ALL, and a step that reads the rows of the level before. */
final class Recursion {
    private final Query.Cte cte;
    private final CommonTables self;
    private final long number = With.Definition.nextNumber();
    private boolean readsItself;

    private Recursion(Query.Cte cte, CommonTables self) {
        this.cte = cte;
        this.self = self;
    }

    static BoundSource bind(Query.Cte cte, QueryContext around) {
        Recursion recursion = new Recursion(cte, around.commonTables().nested());
        recursion.forbidReading();
        Query query = cte.query();
        WithClause with = WithClause.bind(query.with(), around.seeing(recursion.self));
        QueryBinder queries = new QueryBinder(with.queryContext());
        BoundSource rows = query.body() instanceof SetOperation union && union.kind() == SetOperation.Kind.UNION
                ? queries.ordered(recursion.union(union, with.queryContext()), query.order())
                : queries.body(query.body(), query.order());
        return new BoundSource(with.around(queries.limited(rows.relation(), query)), rows.scope());
    }

    private void forbidReading() {
        self.define(cte.name(), () -> {
            throw invalid("may read itself only in the last part of a UNION ALL");
        });
    }

    private BoundSource union(SetOperation union, QueryContext queryContext) {
        QueryBinder queries = new QueryBinder(queryContext);
        SetOperations operations = new SetOperations(queryContext.typing(), union);
        List<BoundSource> inputs = new ArrayList<>();
        List<QueryBody> bodies = union.inputs();
        bodies.subList(0, bodies.size() - 1).forEach(body -> inputs.add(queries.body(body, List.of())));
        BoundSource first = Outputs.exact(inputs.size() == 1 ? inputs.get(0) : operations.combine(inputs));
        List<Attribute> outputs = Outputs.renamed(first, cte.columns(), "The CTE `" + cte.name() + "`")
                .scope()
                .map(Attribute::orNull)
                .shown();
        self.define(cte.name(), () -> {
            readsItself = true;
            return CommonTables.reference(number, cte.name(), outputs);
        });
        BoundSource step = Outputs.exact(queries.body(bodies.get(bodies.size() - 1), List.of()));
        forbidReading();
        if (!readsItself) {
            return operations.combine(List.of(first, step));
        }
        if (!union.all()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The recursive CTE `%s` uses UNION. Write UNION ALL, and SELECT DISTINCT from it.", cte.name());
        }
        checkPlace(step.relation());
        List<DataType> types = types(first, operations.commonTypes(List.of(first, step)));
        BoundSource result = CommonTables.reference(
                number, cte.name(), first.scope().map(Attribute::orNull).shown());
        Relation plan = new RecursionGuard(number, cte, queryContext.typing())
                .recurse(
                        first.relation(),
                        Outputs.cast(step.relation(), types, queryContext.typing()),
                        result.relation());
        return new BoundSource(plan, result.scope());
    }

    /** The first rows settle the types, since the step was bound against them. */
    private List<DataType> types(BoundSource first, List<DataType> common) {
        List<Column> columns = first.relation().columns();
        for (int index = 0; index < columns.size(); index++) {
            if (!Types.plain(columns.get(index).type()).equals(Types.plain(common.get(index)))) {
                throw ErrorCode.TYPE_MISMATCH.exception(
                        "Column %d of the recursive CTE `%s` starts as %s, but its recursive part needs %s."
                                + " Cast the column in one of the two parts.",
                        index + 1, cte.name(), columns.get(index).type(), common.get(index));
            }
        }
        return columns.stream().map(Column::type).toList();
    }

    /** Tells whether the relation reads the CTE, and refuses the places where one level's rows are not enough. */
    private boolean checkPlace(Relation relation) {
        if (relation instanceof Reference reference) {
            return reference.number() == number;
        }
        List<Relation> inputs = Relations.inputs(relation);
        boolean reads = false;
        for (int index = 0; index < inputs.size(); index++) {
            if (checkPlace(inputs.get(index))) {
                reads = true;
                if (needsAllRows(relation, index)) {
                    throw invalid("cannot read itself under an aggregate, or on the optional side of a join");
                }
            }
        }
        return reads;
    }

    private static boolean needsAllRows(Relation relation, int input) {
        if (relation instanceof Join join) {
            return switch (join.kind()) {
                case INNER -> false;
                case LEFT, SEMI, ANTI -> input == 1;
                case RIGHT -> input == 0;
                case FULL -> true;
            };
        }
        return relation instanceof Relation.Aggregate;
    }

    private DeltaException invalid(String rule) {
        return ErrorCode.INVALID_STATEMENT.exception("The recursive CTE `%s` %s.", cte.name(), rule);
    }
}
