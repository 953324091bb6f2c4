package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.token.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.sf.jsqlparser.expression.Alias;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.operators.relational.ExpressionList;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import org.jspecify.annotations.Nullable;

/** What all converters do: take the tokens of lists, optional clauses and aliases as JSqlParser's tree has them. */
abstract class Converter {
    final Tokens tokens;

    Converter(Tokens tokens) {
        this.tokens = tokens;
    }

    /** One or more nodes with commas between them. */
    final <N, T> List<T> each(@Nullable List<? extends N> nodes, Function<N, T> convert) {
        if (nodes == null || nodes.isEmpty()) {
            throw new Declined();
        }
        List<T> converted = new ArrayList<>();
        for (N node : nodes) {
            require(converted.isEmpty() || tokens.accept(","));
            converted.add(convert.apply(node));
        }
        return List.copyOf(converted);
    }

    final <N, T> List<T> eachInParentheses(@Nullable List<? extends N> nodes, Function<N, T> convert) {
        return tokens.parenthesized(() -> each(nodes, convert));
    }

    /** A list after its keywords, or an empty one if there are no nodes. */
    final <N, T> List<T> eachAfter(@Nullable List<? extends N> nodes, Function<N, T> convert, String... keywords) {
        if (nodes == null || nodes.isEmpty()) {
            return List.of();
        }
        require(tokens.accept(keywords));
        return each(nodes, convert);
    }

    /** Names in parentheses, one for each node, or none if there are no nodes. */
    final List<String> names(@Nullable List<?> nodes) {
        return nodes == null ? List.of() : eachInParentheses(nodes, node -> tokens.name());
    }

    /** A clause after its keyword, or null if there is no node. */
    final <N, T> @Nullable T after(String keyword, @Nullable N node, Function<N, T> convert) {
        if (node == null) {
            return null;
        }
        require(tokens.accept(keyword));
        return convert.apply(node);
    }

    /** Takes keywords that the tree says are there, and passes on whether they are. */
    final boolean flag(boolean present, String... keywords) {
        require(!present || tokens.accept(keywords));
        return present;
    }

    /** @param implied whether Spark takes the next word for an alias without AS */
    final @Nullable String alias(@Nullable Alias alias, boolean implied) {
        require((alias != null) == (tokens.accept("AS") || implied));
        require(alias == null || SafeText.isName(alias.getName()));
        return alias == null ? null : tokens.name();
    }

    /** JSqlParser gives a list whose only item is in parentheses as that item. */
    static List<? extends Expression> items(@Nullable ExpressionList<?> list) {
        if (list instanceof ParenthesedExpressionList<?> only) {
            return List.<Expression>of(only);
        }
        return list == null ? List.of() : list;
    }
}
