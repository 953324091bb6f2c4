package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.spark.TermParser.negatedIf;
import static io.deltajdbc.sql.standard.Declined.as;
import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.Keywords;
import io.deltajdbc.sql.spark.Literals;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Position;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import net.sf.jsqlparser.expression.AnyComparisonExpression;
import net.sf.jsqlparser.expression.AnyType;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NotExpression;
import net.sf.jsqlparser.expression.SignedExpression;
import net.sf.jsqlparser.expression.operators.relational.Between;
import net.sf.jsqlparser.expression.operators.relational.ComparisonOperator;
import net.sf.jsqlparser.expression.operators.relational.InExpression;
import net.sf.jsqlparser.expression.operators.relational.IsBooleanExpression;
import net.sf.jsqlparser.expression.operators.relational.IsDistinctExpression;
import net.sf.jsqlparser.expression.operators.relational.IsNullExpression;
import net.sf.jsqlparser.expression.operators.relational.LikeExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.statement.select.OrderByElement;
import net.sf.jsqlparser.statement.select.SelectItem;
import org.jspecify.annotations.Nullable;

/** Expressions. Each operand must bind as tightly as Spark's precedence demands, or the statement is declined. */
final class TermConverter extends Converter {
    /** From the loosest to the tightest. */
    private enum Level {
        OR,
        AND,
        NOT,
        PREDICATE,
        SUM,
        PRODUCT,
        OPERAND
    }

    /** A chain such as {@code a + b + c} is as deep as it is long, and this many levels fit on any stack. */
    private static final int MAX_DEPTH = 48;

    private static final Map<String, Term.Comparison.Kind> COMPARISONS = Map.of(
            "=", Term.Comparison.Kind.EQUAL,
            "<>", Term.Comparison.Kind.NOT_EQUAL,
            "!=", Term.Comparison.Kind.NOT_EQUAL,
            "<", Term.Comparison.Kind.LESS,
            "<=", Term.Comparison.Kind.LESS_OR_EQUAL,
            ">", Term.Comparison.Kind.GREATER,
            ">=", Term.Comparison.Kind.GREATER_OR_EQUAL);

    private final QueryConverter queries;
    private final OperandConverter operands;
    private int depth;

    TermConverter(Tokens tokens, QueryConverter queries) {
        super(tokens);
        this.queries = queries;
        this.operands = new OperandConverter(tokens, this, queries);
    }

    Term term(Expression node) {
        return term(node, Level.OR);
    }

    /** A term without predicates or logic. */
    Term value(Expression node) {
        return term(node, Level.SUM);
    }

    Term.Name name(Column column) {
        require(SafeText.isName(column.getFullyQualifiedName()));
        Position position = tokens.position();
        return new Term.Name(tokens.dottedName(), position);
    }

    Term aliased(SelectItem<?> item) {
        Term term = term(item.getExpression());
        String alias = alias(item.getAlias(), Keywords.atColumnAlias(tokens));
        return alias == null ? term : new Term.Aliased(term, List.of(alias));
    }

    List<SortItem> orderBy(@Nullable List<OrderByElement> elements) {
        return eachAfter(elements, this::sortItem, "ORDER", "BY");
    }

    private SortItem sortItem(OrderByElement element) {
        Term value = term(element.getExpression());
        flag(element.isAscDescPresent(), element.isAsc() ? "ASC" : "DESC");
        OrderByElement.NullOrdering nulls = element.getNullOrdering();
        boolean nullsFirst = nulls == null ? element.isAsc() : nulls == OrderByElement.NullOrdering.NULLS_FIRST;
        flag(nulls != null, "NULLS", nullsFirst ? "FIRST" : "LAST");
        return new SortItem(value, element.isAsc(), nullsFirst);
    }

    private Term term(Expression node, Level loosest) {
        require(++depth <= MAX_DEPTH);
        Term term = tokens.nesting.part(() -> tokens.nesting.above(convert(node, loosest)));
        depth--;
        return term;
    }

    private Term convert(Expression node, Level loosest) {
        Level level = level(node);
        require(level.compareTo(loosest) >= 0);
        return switch (level) {
            case OR, AND -> junction((BinaryExpression) node, level);
            case NOT -> {
                tokens.expect("NOT");
                yield new Term.Not(term(((NotExpression) node).getExpression(), Level.NOT));
            }
            case PREDICATE -> predicate(node);
            case SUM, PRODUCT -> arithmetic((BinaryExpression) node, level);
            case OPERAND -> node instanceof SignedExpression signed ? signed(signed) : operands.operand(node);
        };
    }

    private static Level level(Expression node) {
        if (node instanceof BinaryExpression binary) {
            return switch (binary.getStringExpression()) {
                case "OR" -> Level.OR;
                case "AND" -> Level.AND;
                case "+", "-", "||" -> Level.SUM;
                case "*", "/", "%" -> Level.PRODUCT;
                default -> Level.PREDICATE;
            };
        }
        if (node instanceof InExpression
                || node instanceof Between
                || node instanceof IsNullExpression
                || node instanceof IsBooleanExpression) {
            return Level.PREDICATE;
        }
        return node instanceof NotExpression ? Level.NOT : Level.OPERAND;
    }

    /** A chain of AND or of OR is one node, however it is parenthesized. */
    private Term junction(BinaryExpression last, Level level) {
        Deque<Expression> chain = new ArrayDeque<>();
        Expression rest = last;
        while (rest instanceof BinaryExpression link && level(link) == level) {
            chain.push(link.getRightExpression());
            rest = link.getLeftExpression();
        }
        chain.push(rest);
        List<Term> terms = new ArrayList<>();
        for (Expression node : chain) {
            flag(!terms.isEmpty(), level.name());
            Term term = term(node, level == Level.OR ? Level.AND : Level.NOT);
            if (level == Level.OR) {
                terms.addAll(term instanceof Term.Or or ? or.terms() : List.of(term));
            } else {
                terms.addAll(term instanceof Term.And and ? and.terms() : List.of(term));
            }
        }
        return level == Level.OR ? new Term.Or(List.copyOf(terms)) : new Term.And(List.copyOf(terms));
    }

    private Term arithmetic(BinaryExpression node, Level level) {
        Term left = term(node.getLeftExpression(), level);
        tokens.expect(node.getStringExpression());
        Term right = term(node.getRightExpression(), level == Level.SUM ? Level.PRODUCT : Level.OPERAND);
        return new Term.Operator(node.getStringExpression(), List.of(left, right));
    }

    /** A minus is part of the number after it. */
    private Term signed(SignedExpression node) {
        String sign = String.valueOf(node.getSign());
        tokens.expect(sign);
        if (sign.equals("-") && node.getExpression() instanceof LongValue) {
            return operands.number(sign);
        }
        return new Term.Operator(sign, List.of(term(node.getExpression(), Level.OPERAND)));
    }

    private Term predicate(Expression node) {
        if (node instanceof InExpression in) {
            return in(in);
        }
        if (node instanceof LikeExpression like) {
            return like(like);
        }
        if (node instanceof Between between) {
            Term value = value(between.getLeftExpression());
            boolean negated = flag(between.isNot(), "NOT");
            tokens.expect("BETWEEN");
            Term low = value(between.getBetweenExpressionStart());
            tokens.expect("AND");
            return negatedIf(negated, new Term.Between(value, low, value(between.getBetweenExpressionEnd())));
        }
        if (node instanceof IsNullExpression is) {
            return is(is.getLeftExpression(), is.isNot(), Term.Is.Kind.NULL);
        }
        if (node instanceof IsBooleanExpression is) {
            return is(is.getLeftExpression(), is.isNot(), is.isTrue() ? Term.Is.Kind.TRUE : Term.Is.Kind.FALSE);
        }
        if (node instanceof IsDistinctExpression is) {
            Term left = value(is.getLeftExpression());
            tokens.expect("IS");
            boolean same = flag(is.isNot(), "NOT");
            tokens.expect("DISTINCT", "FROM");
            Term right = value(is.getRightExpression());
            return negatedIf(!same, new Term.Comparison(Term.Comparison.Kind.NULL_SAFE_EQUAL, left, right));
        }
        return comparison(as(ComparisonOperator.class, node));
    }

    private Term comparison(ComparisonOperator node) {
        Term left = value(node.getLeftExpression());
        Term.Comparison.Kind kind = as(Term.Comparison.Kind.class, COMPARISONS.get(node.getStringExpression()));
        tokens.expect(node.getStringExpression());
        if (node.getRightExpression() instanceof AnyComparisonExpression any) {
            tokens.expect(any.getAnyType().name());
            require(Keywords.startsQuery(tokens, 1));
            return new Term.Quantified(kind, any.getAnyType() == AnyType.ALL, left, queries.subquery(any.getSelect()));
        }
        return new Term.Comparison(kind, left, value(node.getRightExpression()));
    }

    private Term is(Expression operand, boolean negated, Term.Is.Kind kind) {
        Term value = value(operand);
        tokens.expect("IS");
        flag(negated, "NOT");
        tokens.expect(kind.name());
        return negatedIf(negated, new Term.Is(value, kind));
    }

    private Term in(InExpression node) {
        Term value = value(node.getLeftExpression());
        boolean negated = flag(node.isNot(), "NOT");
        tokens.expect("IN");
        if (Keywords.startsQuery(tokens, 1)) {
            return negatedIf(negated, new Term.InSubquery(value, queries.subquery(node.getRightExpression())));
        }
        ParenthesedExpressionList<?> list = as(ParenthesedExpressionList.class, node.getRightExpression());
        return negatedIf(negated, new Term.InList(value, eachInParentheses(list, this::term)));
    }

    private Term like(LikeExpression node) {
        List<Term> arguments = new ArrayList<>(List.of(value(node.getLeftExpression())));
        boolean negated = flag(node.isNot(), "NOT");
        Position position = tokens.position();
        String keyword = node.getLikeKeyWord().name();
        tokens.expect(keyword);
        arguments.add(value(node.getRightExpression()));
        if (node.getEscape() != null) {
            boolean braced = tokens.accept("{");
            tokens.expect("ESCAPE");
            arguments.add(Literals.string(tokens.string()));
            flag(braced, "}");
        }
        return negatedIf(negated, new Term.Call(Names.fold(keyword), List.copyOf(arguments), position));
    }
}
