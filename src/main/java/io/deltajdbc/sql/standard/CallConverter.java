package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.as;
import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.CallParser;
import io.deltajdbc.sql.spark.JdbcEscapeParser;
import io.deltajdbc.sql.spark.Literals;
import io.deltajdbc.sql.spark.TypeParser;
import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Position;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.sql.tree.Window;
import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import net.sf.jsqlparser.expression.AnalyticExpression;
import net.sf.jsqlparser.expression.AnalyticType;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.ExtractExpression;
import net.sf.jsqlparser.expression.Function;
import net.sf.jsqlparser.expression.TrimFunction;
import net.sf.jsqlparser.expression.WindowDefinition;
import net.sf.jsqlparser.expression.WindowElement;
import net.sf.jsqlparser.expression.WindowOffset;
import net.sf.jsqlparser.expression.operators.relational.NamedExpressionList;
import org.jspecify.annotations.Nullable;

/** Function calls with their windows, and the calls that standard SQL gives a syntax of their own. */
final class CallConverter extends Converter {
    private static final Map<String, List<String>> SEPARATORS =
            Map.of("POSITION", List.of("IN"), "SUBSTRING", List.of("FROM", "FOR"), "SUBSTR", List.of("FROM", "FOR"));

    private final TermConverter terms;

    CallConverter(Tokens tokens, TermConverter terms) {
        super(tokens);
        this.terms = terms;
    }

    Term call(Expression node) {
        boolean escaped = tokens.accept("{", "FN");
        require(tokens.at(Token.Kind.WORD));
        Position position = tokens.position();
        String name = Names.fold(tokens.name());
        tokens.expect("(");
        Term call = node instanceof AnalyticExpression analytic
                ? analytic(analytic, name, position)
                : inParentheses(node, name, position);
        flag(!(node instanceof AnalyticExpression), ")");
        return flag(escaped, "}") && call instanceof Term.Call plain ? JdbcEscapeParser.withJdbcMeaning(plain) : call;
    }

    private Term inParentheses(Expression node, String name, Position position) {
        if (node instanceof CastExpression cast) {
            Term value = terms.term(cast.getLeftExpression());
            tokens.expect("AS");
            return new Term.Cast(value, new TypeParser(tokens).type(), false);
        }
        if (node instanceof ExtractExpression extract) {
            Term field = Literals.string(tokens.name());
            tokens.expect("FROM");
            return new Term.Call(name, List.of(field, terms.term(extract.getExpression())), position);
        }
        if (node instanceof TrimFunction trim) {
            return trim(trim, position);
        }
        Function function = as(Function.class, node);
        List<String> separators = SEPARATORS.get(function.getName());
        if (separators != null) {
            return new Term.Call(name, separated(function, separators), position);
        }
        require(SafeText.isName(function.getName()));
        boolean distinct = flag(function.isDistinct(), "DISTINCT");
        List<Term> arguments = eachAfter(items(function.getParameters()), terms::term);
        return new Term.Call(name, arguments, distinct, List.of(), null, null, null, position);
    }

    private List<Term> separated(Function function, List<String> separators) {
        NamedExpressionList<?> nodes = function.getNamedParameters();
        if (nodes == null) {
            return each(items(function.getParameters()), terms::value);
        }
        require(nodes.size() <= separators.size() + 1);
        List<Term> arguments = new ArrayList<>(List.of(terms.value(nodes.get(0))));
        for (int index = 1; index < nodes.size(); index++) {
            tokens.expect(separators.get(index - 1));
            arguments.add(terms.value(nodes.get(index)));
        }
        return List.copyOf(arguments);
    }

    private Term trim(TrimFunction node, Position position) {
        TrimFunction.TrimSpecification side = node.getTrimSpecification();
        if (side == null && !node.isUsingFromKeyword()) {
            return new Term.Call(
                    "trim", each(present(node.getExpression(), node.getFromExpression()), terms::term), position);
        }
        String keyword = side == null ? "BOTH" : side.name();
        flag(side != null, keyword);
        Term characters = node.getExpression() == null ? null : terms.term(node.getExpression());
        tokens.expect("FROM");
        return CallParser.trim(keyword, characters, terms.term(node.getFromExpression()), position);
    }

    private Term analytic(AnalyticExpression node, String name, Position position) {
        require(SafeText.isName(node.getName()));
        boolean distinct = flag(node.isDistinct(), "DISTINCT");
        // JSqlParser names the arguments after those of LAG.
        List<Term> arguments =
                eachAfter(present(node.getExpression(), node.getOffset(), node.getDefaultValue()), terms::term);
        tokens.expect(")");
        List<SortItem> withinGroup = flag(node.getType() == AnalyticType.WITHIN_GROUP, "WITHIN", "GROUP")
                ? tokens.parenthesized(() -> terms.orderBy(node.getOrderByElements()))
                : List.of();
        require(withinGroup.isEmpty() != (node.getType() == AnalyticType.WITHIN_GROUP));
        Term filter = null;
        if (flag(node.getFilterExpression() != null, "FILTER", "(", "WHERE")) {
            filter = terms.term(node.getFilterExpression());
            tokens.expect(")");
        }
        Window window =
                flag(node.getType() == AnalyticType.OVER, "OVER", "(") ? window(node.getWindowDefinition()) : null;
        return new Term.Call(name, arguments, distinct, withinGroup, filter, null, window, position);
    }

    private Window window(WindowDefinition node) {
        List<Term> partition = eachAfter(items(node.getPartitionExpressionList()), terms::term, "PARTITION", "BY");
        List<SortItem> order = terms.orderBy(node.getOrderByElements());
        Window.Frame frame = node.getWindowElement() == null ? null : frame(node.getWindowElement());
        tokens.expect(")");
        return new Window(null, partition, order, frame);
    }

    private Window.Frame frame(WindowElement node) {
        Window.Unit unit = node.getType() == WindowElement.Type.ROWS ? Window.Unit.ROWS : Window.Unit.RANGE;
        tokens.expect(unit.name());
        if (!flag(node.getRange() != null, "BETWEEN")) {
            return new Window.Frame(unit, bound(node.getOffset()), new Window.Bound(Window.Edge.CURRENT_ROW, null));
        }
        Window.Bound start = bound(node.getRange().getStart());
        tokens.expect("AND");
        return new Window.Frame(unit, start, bound(node.getRange().getEnd()));
    }

    private Window.Bound bound(WindowOffset node) {
        if (flag(node.getType() == WindowOffset.Type.CURRENT, "CURRENT", "ROW")) {
            return new Window.Bound(Window.Edge.CURRENT_ROW, null);
        }
        Term offset = flag(node.getExpression() == null, "UNBOUNDED") ? null : terms.value(node.getExpression());
        if (flag(node.getType() == WindowOffset.Type.PRECEDING, "PRECEDING")) {
            return new Window.Bound(offset == null ? Window.Edge.UNBOUNDED_PRECEDING : Window.Edge.PRECEDING, offset);
        }
        tokens.expect("FOLLOWING");
        return new Window.Bound(offset == null ? Window.Edge.UNBOUNDED_FOLLOWING : Window.Edge.FOLLOWING, offset);
    }

    private static List<Expression> present(@Nullable Expression... nodes) {
        return Stream.of(nodes).filter(Objects::nonNull).toList();
    }
}
