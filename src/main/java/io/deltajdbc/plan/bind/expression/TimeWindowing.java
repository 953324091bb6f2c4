package io.deltajdbc.plan.bind.expression;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Attribute.Visibility;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.function.time.TimeWindows;
import io.deltajdbc.sql.tree.QueryBody.GroupBy;
import io.deltajdbc.sql.tree.QueryBody.Grouping;
import io.deltajdbc.sql.tree.QueryBody.Select;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.ArrayType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A SELECT that selects or groups by {@code window(time, ...)}. Each input row is repeated for each span that holds its
 * time, in a hidden column {@code window}, and each of the calls stands for that column.
 *
 * @param spans the array of a row's spans
 */
public record TimeWindowing(Expression spans, Column column) {
    static final String NAME = "window";

    /** Nothing if the SELECT has no such call. */
    public static Optional<TimeWindowing> of(Select select, TermBinder terms) {
        return Stream.concat(keys(select.groupBy()), select.items().stream())
                .flatMap(TimeWindowing::calls)
                .findFirst()
                .map(call -> spans(call, terms))
                .map(spans -> new TimeWindowing(spans, Column.fresh(NAME, ((ArrayType) spans.type()).element())));
    }

    public BoundSource over(BoundSource input) {
        return new BoundSource(
                new Relation.Unnest(input.relation(), spans, column, null, false),
                input.scope().plus(new Scope(List.of(Attribute.of(column).with(Visibility.HIDDEN)))));
    }

    /** What a call stands for. */
    static Expression bind(Term.Call call, TermBinder terms) {
        TimeWindowing windowing = terms.queryContext().timeWindowing();
        if (windowing == null || !windowing.spans.equals(spans(call, terms))) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "window at %s must be a key of GROUP BY or an item of the select list, and a SELECT has only one.",
                    call.position());
        }
        return windowing.column;
    }

    private static Expression spans(Term.Call call, TermBinder terms) {
        CallBinder.requirePlain(call);
        return TimeWindows.holding(
                terms.bindAll(call.arguments()), terms.typing().functions());
    }

    private static Stream<Term> keys(@Nullable GroupBy groupBy) {
        return Stream.ofNullable(groupBy)
                .flatMap(clause -> clause.elements().stream())
                .flatMap(element -> element instanceof Grouping.Keys keys ? keys.terms().stream() : Stream.empty());
    }

    private static Stream<Term.Call> calls(Term term) {
        if (term instanceof Term.Aliased aliased) {
            return calls(aliased.value());
        }
        if (term instanceof Term.Dereference field) {
            return calls(field.base());
        }
        return term instanceof Term.Call call && call.name().equals(NAME) ? Stream.of(call) : Stream.empty();
    }
}
