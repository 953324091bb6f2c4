package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.as;
import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.ChangeParser;
import io.deltajdbc.sql.spark.TermParser;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.sql.tree.Change.SetItem;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Source;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Statement;
import io.deltajdbc.sql.tree.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.ReturningClause;
import net.sf.jsqlparser.statement.delete.Delete;
import net.sf.jsqlparser.statement.insert.Insert;
import net.sf.jsqlparser.statement.merge.Merge;
import net.sf.jsqlparser.statement.merge.MergeDelete;
import net.sf.jsqlparser.statement.merge.MergeInsert;
import net.sf.jsqlparser.statement.merge.MergeOperation;
import net.sf.jsqlparser.statement.merge.MergeUpdate;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Select;
import net.sf.jsqlparser.statement.update.Update;
import net.sf.jsqlparser.statement.update.UpdateSet;
import org.jspecify.annotations.Nullable;

/** A whole statement: a query, or INSERT, UPDATE, DELETE or MERGE with its RETURNING. */
final class StatementConverter extends Converter {
    private final QueryConverter queries;
    private final TermConverter terms;
    private final SourceConverter sources;

    StatementConverter(Tokens tokens) {
        super(tokens);
        this.queries = new QueryConverter(tokens);
        this.terms = queries.terms;
        this.sources = queries.sources;
    }

    Statement statement(net.sf.jsqlparser.statement.Statement node) {
        if (node instanceof Select select) {
            return queries.query(select);
        }
        if (node instanceof Insert insert) {
            return returning(insert(insert), insert.getReturningClause());
        }
        if (node instanceof Update update) {
            return returning(update(update), update.getReturningClause());
        }
        if (node instanceof Delete delete) {
            return returning(delete(delete), delete.getReturningClause());
        }
        Merge merge = as(Merge.class, node);
        return returning(merge(merge), merge.getReturningClause());
    }

    private Statement returning(Change change, @Nullable ReturningClause node) {
        return node == null ? change : new Statement.Returning(change, eachAfter(node, terms::aliased, "RETURNING"));
    }

    private Change insert(Insert node) {
        List<Query.Cte> with = queries.with(node.getWithItemsList());
        tokens.expect("INSERT", "INTO");
        ObjectName table = sources.name(node.getTable());
        List<String> columns = names(node.getColumns());
        Query rows = queries.query(as(Select.class, node.getSelect()));
        Query query = with.isEmpty() ? rows : new Query(with, rows, List.of(), null, null);
        return new Change.Insert(table, false, List.of(), columns, Change.Insert.Matching.POSITION, false, null, query);
    }

    private Change update(Update node) {
        List<Query.Cte> with = queries.with(node.getWithItemsList());
        tokens.expect("UPDATE");
        ObjectName table = sources.name(node.getTable());
        String alias = sources.tableAlias(node.getTable());
        List<SetItem> assignments = assignments(node.getUpdateSets());
        Source from = after("FROM", node.getFromItem(), first -> sources.from(first, node.getJoins()));
        Change.Update update =
                new Change.Update(with, table, alias, assignments, after("WHERE", node.getWhere(), this::condition));
        return from == null ? update : update.from(from);
    }

    private Change delete(Delete node) {
        List<Query.Cte> with = queries.with(node.getWithItemsList());
        tokens.expect("DELETE", "FROM");
        ObjectName table = sources.name(as(Table.class, node.getTable()));
        String alias = sources.tableAlias(node.getTable());
        Source using = null;
        for (FromItem item : Objects.requireNonNullElse(node.getUsingFromItemList(), List.<FromItem>of())) {
            tokens.expect(using == null ? "USING" : ",");
            using = tokens.nesting.above(using == null ? sources.source(item) : sources.crossJoin(using, item));
        }
        Change.Delete delete = new Change.Delete(with, table, alias, after("WHERE", node.getWhere(), this::condition));
        return using == null ? delete : delete.using(using);
    }

    private Change merge(Merge node) {
        List<Query.Cte> with = queries.with(node.getWithItemsList());
        tokens.expect("MERGE", "INTO");
        ObjectName table = sources.name(node.getTable());
        String alias = sources.tableAlias(node.getTable());
        tokens.expect("USING");
        Source source = sources.source(node.getFromItem());
        tokens.expect("ON");
        SqlText<Term> on = condition(node.getOnCondition());
        List<MergeClause> matched = new ArrayList<>();
        List<MergeClause> notMatched = new ArrayList<>();
        List<MergeClause> notMatchedBySource = new ArrayList<>();
        require(!node.getOperations().isEmpty());
        for (MergeOperation operation : node.getOperations()) {
            tokens.expect("WHEN");
            if (operation instanceof MergeInsert insert) {
                add(notMatched, insertClause(insert));
            } else if (tokens.accept("NOT", "MATCHED", "BY", "SOURCE")) {
                add(notMatchedBySource, changeClause(operation));
            } else {
                tokens.expect("MATCHED");
                add(matched, changeClause(operation));
            }
        }
        return new Change.Merge(
                Change.Merge.Syntax.MERGE,
                with,
                table,
                alias,
                false,
                source,
                on,
                List.copyOf(matched),
                List.copyOf(notMatched),
                List.copyOf(notMatchedBySource));
    }

    /** A clause after one without a condition is an error. */
    private static void add(List<MergeClause> clauses, MergeClause clause) {
        require(clauses.isEmpty() || clauses.get(clauses.size() - 1).condition() != null);
        clauses.add(clause);
    }

    private MergeClause changeClause(MergeOperation node) {
        if (node instanceof MergeDelete delete) {
            return new MergeClause(
                    conditionBefore("DELETE", delete.getAndPredicate()),
                    MergeClause.Action.DELETE,
                    List.of(),
                    List.of());
        }
        MergeUpdate update = as(MergeUpdate.class, node);
        SqlText<Term> condition = conditionBefore("UPDATE", update.getAndPredicate());
        return new MergeClause(condition, MergeClause.Action.UPDATE, assignments(update.getUpdateSets()), List.of());
    }

    private MergeClause insertClause(MergeInsert node) {
        tokens.expect("NOT", "MATCHED");
        tokens.accept("BY", "TARGET");
        SqlText<Term> condition = conditionBefore("INSERT", node.getAndPredicate());
        List<Term.Name> columns = node.getColumns() == null ? null : eachInParentheses(node.getColumns(), terms::name);
        tokens.expect("VALUES");
        List<Term> values = eachInParentheses(node.getValues(), this::valueOrDefault);
        return columns == null
                ? new MergeClause(condition, MergeClause.Action.INSERT, List.of(), values)
                : new MergeClause(condition, MergeClause.Action.INSERT, paired(columns, values), List.of());
    }

    private @Nullable SqlText<Term> conditionBefore(String action, @Nullable Expression node) {
        SqlText<Term> condition = after("AND", node, this::condition);
        tokens.expect("THEN", action);
        return condition;
    }

    private List<SetItem> assignments(List<UpdateSet> nodes) {
        tokens.expect("SET");
        return each(nodes, this::assignment).stream().flatMap(List::stream).toList();
    }

    private List<SetItem> assignment(UpdateSet node) {
        boolean row = node.getColumns() instanceof ParenthesedExpressionList;
        List<? extends Expression> columns = node.getColumns();
        Function<Expression, Term.Name> target = column -> terms.name(as(Column.class, column));
        List<Term.Name> targets = row ? eachInParentheses(columns, target) : each(columns, target);
        tokens.expect("=");
        List<Term> values = each(items(node.getValues()), this::valueOrDefault);
        require(values.size() == 1);
        return paired(targets, row ? ChangeParser.rowValues(values.get(0), targets.size()) : values);
    }

    private static List<SetItem> paired(List<Term.Name> targets, List<Term> values) {
        require(targets.size() == values.size());
        return ChangeParser.paired(targets, values);
    }

    private Term valueOrDefault(Expression node) {
        return TermParser.orDefault(terms.term(node));
    }

    private SqlText<Term> condition(Expression node) {
        return tokens.withText(() -> terms.term(node));
    }
}
