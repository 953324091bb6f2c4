package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.Keywords;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.Source;
import io.deltajdbc.sql.tree.Term;
import java.util.List;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.LateralSubSelect;
import net.sf.jsqlparser.statement.select.ParenthesedFromItem;
import net.sf.jsqlparser.statement.select.Values;
import org.jspecify.annotations.Nullable;

/** What follows FROM: tables, subqueries and joins. */
final class SourceConverter extends Converter {
    private final TermConverter terms;
    private final QueryConverter queries;

    SourceConverter(Tokens tokens, TermConverter terms, QueryConverter queries) {
        super(tokens);
        this.terms = terms;
        this.queries = queries;
    }

    Source from(FromItem first, @Nullable List<Join> joins) {
        return tokens.nesting.part(() -> {
            boolean braced = tokens.accept("{", "OJ");
            Source source = source(first);
            for (Join join : joins == null ? List.<Join>of() : joins) {
                source = tokens.nesting.above(
                        flag(join.isSimple(), ",") ? crossJoin(source, join.getFromItem()) : join(source, join));
            }
            require(!braced || (tokens.accept("}") && !Keywords.atTableAlias(tokens)));
            return source;
        });
    }

    Source source(FromItem node) {
        Source source = unaliased(node);
        String name = tableAlias(node);
        return name == null
                ? source
                : new Source.Aliased(source, name, names(node.getAlias().getAliasColumns()));
    }

    Source crossJoin(Source left, FromItem right) {
        return new Source.Join(Source.Join.Kind.INNER, left, source(right), null, List.of(), false);
    }

    ObjectName name(Table table) {
        require(SafeText.isName(table.getFullyQualifiedName()));
        return tokens.objectName();
    }

    @Nullable
    String tableAlias(FromItem node) {
        return alias(node.getAlias(), Keywords.atTableAlias(tokens));
    }

    private Source unaliased(FromItem node) {
        if (node instanceof Table table) {
            return new Source.Table(name(table), null);
        }
        if (node instanceof ParenthesedFromItem group) {
            return tokens.parenthesized(() -> group.getFromItem() instanceof Values values
                    ? new Source.Derived(queries.query(values), false)
                    : from(group.getFromItem(), group.getJoins()));
        }
        boolean lateral = flag(node instanceof LateralSubSelect, "LATERAL");
        return new Source.Derived(queries.subquery(node), lateral);
    }

    private Source join(Source left, Join node) {
        boolean natural = flag(node.isNatural(), "NATURAL");
        Source.Join.Kind kind = kind(node);
        if (flag(kind != Source.Join.Kind.INNER, kind.name())) {
            tokens.accept("OUTER");
        } else {
            tokens.acceptAny("INNER", "CROSS");
        }
        tokens.expect("JOIN");
        Source right = source(node.getFromItem());
        Term on = after("ON", node.getOnExpressions().stream().findFirst().orElse(null), terms::term);
        List<String> using =
                flag(!node.getUsingColumns().isEmpty(), "USING") ? names(node.getUsingColumns()) : List.of();
        require(!natural || (on == null && using.isEmpty()));
        return new Source.Join(kind, left, right, on, using, natural);
    }

    private static Source.Join.Kind kind(Join node) {
        if (node.isLeft() || node.isRight()) {
            return node.isLeft() ? Source.Join.Kind.LEFT : Source.Join.Kind.RIGHT;
        }
        return node.isFull() ? Source.Join.Kind.FULL : Source.Join.Kind.INNER;
    }
}
