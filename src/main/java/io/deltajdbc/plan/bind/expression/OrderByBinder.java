package io.deltajdbc.plan.bind.expression;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Outputs;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The keys of a query's ORDER BY. */
public final class OrderByBinder {
    private OrderByBinder() {}

    public static List<SortKey> keys(List<SortItem> order, Scope outputs, TermBinder terms) {
        List<SortKey> keys = new ArrayList<>();
        for (SortItem item : order) {
            List<? extends Expression> values = order.size() == 1 && isAll(item.value(), outputs)
                    ? outputs.shown().stream().map(Attribute::column).toList()
                    : List.of(byPosition(item.value(), outputs, terms.clause().name())
                            .orElseGet(() -> terms.bind(item.value())));
            values.forEach(value -> keys.add(key(value, item)));
        }
        return keys;
    }

    /** The keys of a window or of WITHIN GROUP, where a number is only a number. */
    static List<SortKey> plainKeys(List<SortItem> order, TermBinder terms) {
        return order.stream().map(item -> key(terms.bind(item.value()), item)).toList();
    }

    private static SortKey key(Expression value, SortItem item) {
        Outputs.requireOrderable(value, "ORDER BY");
        return new SortKey(value, item.ascending(), item.nullsFirst());
    }

    public static Relation sort(Relation input, List<SortKey> keys) {
        List<SortKey> varying = keys.stream()
                .filter(key -> !(key.value() instanceof Expression.Literal))
                .toList();
        return varying.isEmpty() ? input : new Relation.Sort(input, varying);
    }

    /** The item of the select list that an INT literal counts to. */
    public static Optional<Expression> byPosition(Term term, Scope outputs, String clause) {
        if (!(term instanceof Term.Literal literal
                && literal.type() == PrimitiveType.INT
                && literal.value() instanceof Integer position)) {
            return Optional.empty();
        }
        List<Attribute> shown = outputs.shown();
        if (position < 1 || position > shown.size()) {
            throw ErrorCode.UNKNOWN_COLUMN.exception(
                    "%s %d is not a position in the select list, which goes from 1 to %d.",
                    clause, position, shown.size());
        }
        return Optional.of(shown.get(position - 1).column());
    }

    private static boolean isAll(Term term, Scope outputs) {
        return term instanceof Term.Name name
                && name.parts().size() == 1
                && name.parts().get(0).equalsIgnoreCase("all")
                && outputs.find(name).isEmpty();
    }
}
