package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.sql.tree.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Window specifications, after OVER and in the WINDOW clause. */
final class WindowParser {
    private final Tokens tokens;
    private final TermParser terms;

    WindowParser(Tokens tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
    }

    Window.Named named() {
        String name = tokens.name();
        tokens.expect("AS");
        return new Window.Named(name, window());
    }

    Window window() {
        return tokens.at("(")
                ? tokens.parenthesized(this::specification)
                : new Window(tokens.name(), List.of(), List.of(), null);
    }

    private Window specification() {
        boolean based = tokens.peek().isName() && !tokens.peek(1).is("BY") && !tokens.at("ROWS") && !tokens.at("RANGE");
        String base = based ? tokens.name() : null;
        List<Term> partition =
                tokens.accept("PARTITION", "BY") || tokens.accept("DISTRIBUTE", "BY") || tokens.accept("CLUSTER", "BY")
                        ? tokens.list(terms::term)
                        : List.of();
        List<SortItem> order =
                tokens.accept("ORDER", "BY") || tokens.accept("SORT", "BY") ? tokens.list(terms::sortItem) : List.of();
        return new Window(base, partition, order, frame());
    }

    private Window.@Nullable Frame frame() {
        Window.Unit unit = tokens.at("ROWS") ? Window.Unit.ROWS : Window.Unit.RANGE;
        if (!tokens.accept(unit.name())) {
            return null;
        }
        if (!tokens.accept("BETWEEN")) {
            return new Window.Frame(unit, bound(), new Window.Bound(Window.Edge.CURRENT_ROW, null));
        }
        Window.Bound start = bound();
        tokens.expect("AND");
        return new Window.Frame(unit, start, bound());
    }

    private Window.Bound bound() {
        if (tokens.accept("CURRENT", "ROW")) {
            return new Window.Bound(Window.Edge.CURRENT_ROW, null);
        }
        Term offset = tokens.accept("UNBOUNDED") ? null : terms.value();
        if (tokens.accept("PRECEDING")) {
            return new Window.Bound(offset == null ? Window.Edge.UNBOUNDED_PRECEDING : Window.Edge.PRECEDING, offset);
        }
        if (tokens.accept("FOLLOWING")) {
            return new Window.Bound(offset == null ? Window.Edge.UNBOUNDED_FOLLOWING : Window.Edge.FOLLOWING, offset);
        }
        throw tokens.expected("PRECEDING or FOLLOWING");
    }
}
