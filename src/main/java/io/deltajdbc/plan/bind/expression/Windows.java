package io.deltajdbc.plan.bind.expression;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression.WindowCall;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.ExpressionEquivalence;
import io.deltajdbc.sql.tree.Window;
import io.deltajdbc.types.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The named windows of one SELECT, and the window functions that its clauses have asked for. */
public final class Windows {
    private final Map<String, Window> named = new HashMap<>();
    private final Computations computations;
    private final ExpressionEquivalence equivalence;
    private final Map<Column, Column> resultsByToken = new LinkedHashMap<>();

    public Windows(List<Window.Named> definitions, Computations computations, ExpressionEquivalence equivalence) {
        this.computations = computations;
        this.equivalence = equivalence;
        for (Window.Named definition : definitions) {
            if (named.put(Names.fold(definition.name()), definition.window()) != null) {
                throw ErrorCode.DUPLICATE_NAME.exception(
                        "The WINDOW clause defines `%s` twice. Rename one of them.", definition.name());
            }
        }
    }

    /** The column that will hold the call's result. Equal calls share one. */
    Column add(WindowCall call, String label) {
        return resultsByToken.computeIfAbsent(equivalence.of(call), token -> computations.define(label, call));
    }

    public Collection<Column> columns() {
        return resultsByToken.values();
    }

    /** The window with the parts that it takes over from named ones. */
    Window complete(Window window) {
        Window result = window;
        for (int steps = 0; result.base() != null; steps++) {
            String name = result.base();
            Window base = named.get(Names.fold(name));
            if (base == null) {
                throw ErrorCode.UNKNOWN_OBJECT.exception(
                        "No WINDOW clause defines `%s`.%s", name, Suggestions.didYouMean(name, named.keySet()));
            }
            if (steps > named.size()) {
                throw ErrorCode.INVALID_STATEMENT.exception("The window `%s` is defined by itself.", name);
            }
            result = extend(name, base, result);
        }
        return result;
    }

    private static Window extend(String name, Window base, Window more) {
        if ((!base.partition().isEmpty() && !more.partition().isEmpty())
                || (!base.order().isEmpty() && !more.order().isEmpty())
                || (base.frame() != null && more.frame() != null)) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A window can add parts to the window `%s`, but cannot replace any of them.", name);
        }
        return new Window(
                base.base(),
                more.partition().isEmpty() ? base.partition() : more.partition(),
                more.order().isEmpty() ? base.order() : more.order(),
                more.frame() == null ? base.frame() : more.frame());
    }
}
