package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Limit;
import io.deltajdbc.plan.bind.expression.ConstantBinder;
import io.deltajdbc.plan.bind.expression.OrderByBinder;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.expression.TermBinder;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.PrimitiveType;
import java.math.BigDecimal;
import java.util.List;

/** Binds a query: its WITH clause, its body, its order and its limit. */
public final class QueryBinder {
    private static final DecimalType PERCENTAGE = new DecimalType(17, 10);

    private final QueryContext queryContext;

    public QueryBinder(QueryContext queryContext) {
        this.queryContext = queryContext;
    }

    public BoundSource bind(Query query) {
        if (query.lock() != null) {
            queryContext.context().protectReads();
        }
        WithClause with = WithClause.bind(query.with(), queryContext);
        QueryBinder inner = new QueryBinder(with.queryContext());
        // A limit that ranks the rows needs the sort on top, and not under the parenthesized query's WITH.
        BoundSource rows =
                query.body() instanceof Query nested && !query.limitKind().equals(Query.LimitKind.ROWS)
                        ? inner.ordered(inner.bind(nested), query.order())
                        : inner.body(query.body(), query.order());
        return new BoundSource(with.around(limited(rows.relation(), query)), rows.scope());
    }

    /** A SELECT takes its ORDER BY along, because that may name columns which the select list leaves out. */
    BoundSource body(QueryBody body, List<SortItem> order) {
        if (body instanceof QueryBody.Select select) {
            return new SelectBinder(queryContext, select).bind(order);
        }
        if (body instanceof Query query) {
            boolean onlyParenthesized = query.order().isEmpty() && query.limit() == null && query.offset() == null;
            return onlyParenthesized
                    ? bind(new Query(query.with(), query.body(), order, null, null))
                    : ordered(bind(query), order);
        }
        if (body instanceof QueryBody.SetOperation operation) {
            List<BoundSource> inputs = operation.inputs().stream()
                    .map(input -> body(input, List.of()))
                    .toList();
            return ordered(new SetOperations(queryContext.typing(), operation).combine(inputs), order);
        }
        return ordered(InlineTables.bind((QueryBody.Values) body, queryContext), order);
    }

    BoundSource ordered(BoundSource rows, List<SortItem> order) {
        TermBinder terms = queryContext.terms(queryContext.clause("ORDER BY", rows.scope()));
        return new BoundSource(
                OrderByBinder.sort(rows.relation(), OrderByBinder.keys(order, rows.scope(), terms)), rows.scope());
    }

    Relation limited(Relation rows, Query query) {
        Term limit = query.limit();
        Term offset = query.offset();
        if (limit == null && offset == null) {
            return rows;
        }
        long skipped = offset == null ? 0 : rowCount(offset, "OFFSET");
        Query.LimitKind kind = query.limitKind();
        if (limit == null || kind.equals(Query.LimitKind.ROWS)) {
            return new Limit(rows, skipped, limit == null ? null : rowCount(limit, "LIMIT"));
        }
        if (kind.withTies() && query.order().isEmpty()) {
            throw ErrorCode.INVALID_STATEMENT.exception("WITH TIES needs an ORDER BY, which tells the rows that tie.");
        }
        Literal count =
                kind.percent() ? percentage(limit) : new Literal(rowCount(limit, "LIMIT"), PrimitiveType.BIGINT);
        return count.value() instanceof Number number && number.doubleValue() > 0
                ? new Limit(Ranking.upTo(rows, skipped, count, kind, queryContext.typing()), skipped, null)
                : new Limit(rows, 0, 0L);
    }

    private Literal percentage(Term term) {
        ConstantBinder constants = queryContext.constants();
        Object value = constants.required(constants.bind(term, "PERCENT"), PERCENTAGE, "PERCENT");
        if (value instanceof BigDecimal share && (share.signum() < 0 || share.doubleValue() > 100)) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "PERCENT is %s, but it must be from 0 to 100.",
                    share.stripTrailingZeros().toPlainString());
        }
        return new Literal(value, PERCENTAGE);
    }

    private long rowCount(Term term, String clause) {
        long count = queryContext.constants().wholeNumber(term, clause).orElse(0);
        if (count < 0) {
            throw ErrorCode.INVALID_STATEMENT.exception("%s is %d, but it cannot be negative.", clause, count);
        }
        return count;
    }
}
