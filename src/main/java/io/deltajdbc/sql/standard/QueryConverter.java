package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.as;
import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.Keywords;
import io.deltajdbc.sql.spark.LimitParser;
import io.deltajdbc.sql.spark.LimitParser.Limit;
import io.deltajdbc.sql.spark.QueryParser;
import io.deltajdbc.sql.spark.SetOperationParser;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.QueryBody.Grouping;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.statement.select.Fetch;
import net.sf.jsqlparser.statement.select.GroupByElement;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.Select;
import net.sf.jsqlparser.statement.select.SetOperationList;
import net.sf.jsqlparser.statement.select.Top;
import net.sf.jsqlparser.statement.select.Values;
import net.sf.jsqlparser.statement.select.WithItem;
import org.jspecify.annotations.Nullable;

/** Queries: WITH, SELECT, VALUES, set operations, ordering and limits. */
final class QueryConverter extends Converter {
    final TermConverter terms;
    final SourceConverter sources;

    QueryConverter(Tokens tokens) {
        super(tokens);
        this.terms = new TermConverter(tokens, this);
        this.sources = new SourceConverter(tokens, terms, this);
    }

    Query query(Select node) {
        return tokens.nesting.part(() -> {
            List<Query.Cte> with = with(node.getWithItemsList());
            QueryBody body = body(node);
            // The ORDER BY after a lone SELECT chooses the rows for its TOP.
            return node instanceof PlainSelect && body instanceof Query top
                    ? tail(node, with, top.body(), new Limit(top.limit(), null, top.limitKind()))
                    : tail(node, with, body, Limit.NONE);
        });
    }

    Query subquery(Object node) {
        return tokens.parenthesized(
                () -> query(as(ParenthesedSelect.class, node).getSelect()));
    }

    List<Query.Cte> with(@Nullable List<WithItem<?>> items) {
        if (items == null || !flag(!items.isEmpty(), "WITH")) {
            return List.of();
        }
        boolean recursive = flag(items.get(0).isRecursive(), "RECURSIVE");
        return each(items, item -> {
            require(SafeText.isName(item.getAliasName()) && !Keywords.startsQuery(tokens, 2));
            String name = tokens.name();
            List<String> columns = names(item.getWithItemList());
            tokens.expect("AS");
            return new Query.Cte(name, columns, subquery(item.getParenthesedStatement()), recursive, null);
        });
    }

    private QueryBody body(Select node) {
        if (node instanceof PlainSelect select) {
            return select(select);
        }
        if (node instanceof Values values) {
            tokens.expect("VALUES");
            List<List<Term>> rows = each(items(values.getExpressions()), row -> QueryParser.row(terms.term(row)));
            require(!Keywords.atTableAlias(tokens));
            return new QueryBody.Values(rows);
        }
        return node instanceof SetOperationList list ? setOperations(list) : subquery(node);
    }

    /** JSqlParser lists the operands without regard to precedence. */
    private QueryBody setOperations(SetOperationList node) {
        Deque<Select> operands = new ArrayDeque<>(node.getSelects());
        Supplier<QueryBody> next = () -> body(as(Select.class, operands.poll()));
        QueryBody body = new SetOperationParser(tokens, next).after(next.get());
        require(operands.isEmpty());
        return body;
    }

    private QueryBody select(PlainSelect node) {
        tokens.expect("SELECT");
        boolean distinct = !tokens.accept("ALL") && flag(node.getDistinct() != null, "DISTINCT");
        List<Term> distinctOn = distinct && flag(node.getDistinct().getOnSelectItems() != null, "ON")
                ? eachInParentheses(node.getDistinct().getOnSelectItems(), key -> terms.term(key.getExpression()))
                : List.of();
        Limit top = after("TOP", node.getTop(), this::top);
        QueryBody select = new QueryBody.Select(
                distinct && distinctOn.isEmpty(),
                distinctOn,
                each(node.getSelectItems(), terms::aliased),
                after("FROM", node.getFromItem(), first -> sources.from(first, node.getJoins())),
                after("WHERE", node.getWhere(), terms::term),
                after("GROUP", node.getGroupBy(), this::groupBy),
                after("HAVING", node.getHaving(), terms::term),
                List.of(),
                null);
        return top == null ? select : top.of(List.of(), select, List.of(), null);
    }

    private QueryBody.GroupBy groupBy(GroupByElement node) {
        tokens.expect("BY");
        if (flag(!node.getGroupingSets().isEmpty(), "GROUPING", "SETS")) {
            List<Grouping> sets = eachInParentheses(node.getGroupingSets(), set -> {
                require(!atRollupOrCube());
                return keys(set instanceof ParenthesedExpressionList ? set : set.get(0));
            });
            return new QueryBody.GroupBy(List.of(new Grouping.Sets(sets)), List.of());
        }
        return new QueryBody.GroupBy(each(items(node.getGroupByExpressionList()), this::grouping), List.of());
    }

    private Grouping grouping(Expression node) {
        if (!atRollupOrCube()) {
            return new Grouping.Keys(List.of(terms.term(node)));
        }
        boolean rollup = tokens.take().is("ROLLUP");
        List<Grouping.Keys> keys = eachInParentheses(
                items(as(net.sf.jsqlparser.expression.Function.class, node).getParameters()), this::keys);
        return rollup ? new Grouping.Rollup(keys) : new Grouping.Cube(keys);
    }

    private boolean atRollupOrCube() {
        return tokens.at("ROLLUP", "(") || tokens.at("CUBE", "(");
    }

    private Grouping.Keys keys(Expression node) {
        if (flag(node instanceof ParenthesedExpressionList<?> list && list.isEmpty(), "(", ")")) {
            return new Grouping.Keys(List.of());
        }
        Term term = terms.term(node);
        return new Grouping.Keys(term instanceof Term.Row row ? row.fields() : List.of(term));
    }

    private Query tail(Select node, List<Query.Cte> with, QueryBody body, Limit top) {
        List<SortItem> order = terms.orderBy(clause(node, Select::getOrderByElements));
        Limit limit = limit(node);
        require(limit.isAbsent() || top.isAbsent());
        Query.Lock lock = clause(node, Select::getForMode) == null ? null : LimitParser.lock(tokens);
        Limit chosen = limit.isAbsent() ? top : limit;
        boolean bare = with.isEmpty() && order.isEmpty() && chosen.isAbsent() && lock == null;
        return bare && body instanceof Query query ? query : tokens.nesting.above(chosen.of(with, body, order, lock));
    }

    /** JSqlParser leaves some clauses that end a set operation on its last operand. */
    private static <T> @Nullable T clause(Select node, Function<Select, T> getter) {
        T own = getter.apply(node);
        return own == null && node instanceof SetOperationList list
                ? getter.apply(list.getSelect(list.getSelects().size() - 1))
                : own;
    }

    private Limit top(Top node) {
        Term count = node.hasParenthesis()
                ? tokens.parenthesized(() -> terms.term(node.getExpression()))
                : terms.term(node.getExpression());
        boolean percent = flag(node.isPercentage(), "PERCENT");
        return new Limit(count, null, new Query.LimitKind(percent, flag(node.isWithTies(), "WITH", "TIES")));
    }

    private Limit limit(Select node) {
        net.sf.jsqlparser.statement.select.Limit limit = clause(node, Select::getLimit);
        if (limit == null) {
            Term offset = offset(node);
            Fetch fetch = clause(node, Select::getFetch);
            return fetch == null ? new Limit(null, offset, Query.LimitKind.ROWS) : fetch(fetch, offset);
        }
        boolean braced = tokens.accept("{");
        tokens.expect("LIMIT");
        Term skipped = limit.getOffset() == null ? null : terms.value(limit.getOffset());
        flag(skipped != null, ",");
        Term count = terms.value(limit.getRowCount());
        Term offset = skipped == null ? offset(node) : skipped;
        flag(braced, "}");
        return new Limit(count, offset, Query.LimitKind.ROWS);
    }

    private @Nullable Term offset(Select node) {
        return after("OFFSET", clause(node, Select::getOffset), offset -> {
            Term count = terms.value(offset.getOffset());
            tokens.acceptAny("ROW", "ROWS");
            return count;
        });
    }

    private Limit fetch(Fetch node, @Nullable Term offset) {
        tokens.expect("FETCH", node.isFetchParamFirst() ? "FIRST" : "NEXT");
        boolean uncounted = tokens.at("ROW") || tokens.at("ROWS");
        require(uncounted == (node.getExpression() == null));
        Term count = uncounted ? new Term.Literal(1, PrimitiveType.INT) : terms.value(node.getExpression());
        boolean percent = flag(node.getFetchParameters().contains("PERCENT"), "PERCENT");
        require(tokens.acceptAny("ROW", "ROWS"));
        boolean withTies = flag(node.getFetchParameters().contains("WITH TIES"), "WITH", "TIES");
        flag(!withTies, "ONLY");
        return new Limit(count, offset, new Query.LimitKind(percent, withTies));
    }
}
