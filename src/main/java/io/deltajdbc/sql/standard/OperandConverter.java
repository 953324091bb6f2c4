package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.IntervalParser;
import io.deltajdbc.sql.spark.Literals;
import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import net.sf.jsqlparser.expression.BooleanValue;
import net.sf.jsqlparser.expression.CaseExpression;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.DateTimeLiteralExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.IntervalExpression;
import net.sf.jsqlparser.expression.JdbcParameter;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.WhenClause;
import net.sf.jsqlparser.expression.operators.relational.ExistsExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.AllTableColumns;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;

/** What operators apply to: literals, names, calls, CASE and parentheses. */
final class OperandConverter extends Converter {
    private final TermConverter terms;
    private final QueryConverter queries;
    private final CallConverter calls;

    OperandConverter(Tokens tokens, TermConverter terms, QueryConverter queries) {
        super(tokens);
        this.terms = terms;
        this.queries = queries;
        this.calls = new CallConverter(tokens, terms);
    }

    Term operand(Expression node) {
        if (node instanceof Column column) {
            return terms.name(column);
        }
        if (node instanceof JdbcParameter) {
            tokens.expect("?");
            return new Term.Parameter(tokens.nextParameter());
        }
        if (node instanceof LongValue) {
            return number("");
        }
        if (node instanceof StringValue) {
            return Literals.string(tokens);
        }
        if (node instanceof AllColumns) {
            List<String> qualifier = node instanceof AllTableColumns star ? qualifier(star) : List.of();
            tokens.expect("*");
            return new Term.Star(qualifier, List.of());
        }
        if (node instanceof ParenthesedExpressionList<?> list) {
            List<Term> fields = eachInParentheses(list, terms::term);
            return fields.size() == 1 ? fields.get(0) : new Term.Row(fields);
        }
        if (node instanceof ParenthesedSelect) {
            return new Term.Subquery(queries.subquery(node));
        }
        return keywordForm(node);
    }

    Term number(String sign) {
        require(tokens.at(Token.Kind.NUMBER));
        return Literals.number(sign + tokens.take().value());
    }

    private Term keywordForm(Expression node) {
        if (node instanceof NullValue) {
            tokens.expect("NULL");
            return new Term.Literal(null, PrimitiveType.VOID);
        }
        if (node instanceof BooleanValue truth) {
            tokens.expect(truth.getValue() ? "TRUE" : "FALSE");
            return new Term.Literal(truth.getValue(), PrimitiveType.BOOLEAN);
        }
        if (node instanceof DateTimeLiteralExpression
                || (node instanceof CastExpression cast && cast.isImplicitCast())) {
            return datetime();
        }
        if (node instanceof IntervalExpression) {
            require(IntervalParser.startsLiteral(tokens));
            tokens.expect("INTERVAL");
            return new IntervalParser(tokens).literal();
        }
        if (node instanceof ExistsExpression exists) {
            tokens.expect("EXISTS");
            return new Term.Exists(queries.subquery(exists.getRightExpression()));
        }
        return node instanceof CaseExpression choice ? caseWhen(choice) : calls.call(node);
    }

    private List<String> qualifier(AllTableColumns star) {
        require(SafeText.isName(star.getTable().getFullyQualifiedName()));
        List<String> parts = tokens.dottedName();
        tokens.expect(".");
        return parts;
    }

    private Term datetime() {
        boolean braced = tokens.accept("{");
        boolean date = tokens.accept(braced ? "D" : "DATE");
        flag(!date, braced ? "TS" : "TIMESTAMP");
        String text = tokens.string();
        flag(braced, "}");
        return new Term.DatetimeLiteral(text, date ? PrimitiveType.DATE : PrimitiveType.TIMESTAMP);
    }

    private Term caseWhen(CaseExpression node) {
        tokens.expect("CASE");
        Term operand = node.getSwitchExpression() == null ? null : terms.term(node.getSwitchExpression());
        List<Term.Case.When> whens = new ArrayList<>();
        for (WhenClause when : node.getWhenClauses()) {
            tokens.expect("WHEN");
            Term condition = terms.term(when.getWhenExpression());
            tokens.expect("THEN");
            whens.add(new Term.Case.When(condition, terms.term(when.getThenExpression())));
        }
        Term otherwise = after("ELSE", node.getElseExpression(), terms::term);
        tokens.expect("END");
        return new Term.Case(operand, List.copyOf(whens), otherwise);
    }
}
