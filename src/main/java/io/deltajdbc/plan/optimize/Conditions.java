package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Expression.Comparison.Operator;
import io.deltajdbc.plan.value.ValueOrder;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SQL's three-valued logic, over ranges instead of values. */
final class Conditions {
    private Conditions() {}

    static Range compare(Operator operator, Range left, Range right) {
        boolean less = left.mayBeLess(right);
        boolean equal = left.mayEqual(right);
        boolean greater = right.mayBeLess(left);
        boolean unknown = left.mayHaveNull() || right.mayHaveNull();
        return switch (operator) {
            case EQUAL -> Range.truths(equal, less || greater, unknown);
            case NOT_EQUAL -> Range.truths(less || greater, equal, unknown);
            case LESS -> Range.truths(less, equal || greater, unknown);
            case LESS_OR_EQUAL -> Range.truths(less || equal, greater, unknown);
            case GREATER -> Range.truths(greater, less || equal, unknown);
            case GREATER_OR_EQUAL -> Range.truths(greater || equal, less, unknown);
            case NULL_SAFE_EQUAL ->
                Range.truths(
                        equal || (left.mayHaveNull() && right.mayHaveNull()),
                        less
                                || greater
                                || (left.mayHaveNull() && right.mayHaveValue())
                                || (left.mayHaveValue() && right.mayHaveNull()),
                        false);
        };
    }

    static Range not(Range value) {
        return Range.truths(
                /* mayBeTrue= */ value.mayBeFalse(), /* mayBeFalse= */ value.mayBeTrue(), value.mayHaveNull());
    }

    static Range isNull(Range value) {
        return Range.truths(value.mayHaveNull(), value.mayHaveValue(), false);
    }

    static RangeEstimate and(List<RangeEstimate> terms) {
        return source -> {
            boolean mayBeTrue = true;
            boolean mayBeFalse = false;
            boolean mayBeNull = false;
            for (RangeEstimate term : terms) {
                Range range = term.over(source);
                if (!range.mayBeTrue() && !range.mayHaveNull()) {
                    return range;
                }
                mayBeTrue &= range.mayBeTrue();
                mayBeFalse |= range.mayBeFalse();
                mayBeNull |= range.mayHaveNull();
            }
            return Range.truths(mayBeTrue, mayBeFalse, mayBeNull);
        };
    }

    static RangeEstimate or(List<RangeEstimate> terms) {
        return negated(and(terms.stream().map(Conditions::negated).toList()));
    }

    static RangeEstimate negated(RangeEstimate condition) {
        return source -> not(condition.over(source));
    }

    /** Takes time in the logarithm of the list's length. */
    static RangeEstimate in(RangeEstimate value, List<@Nullable Object> candidates) {
        List<Object> sorted = candidates.stream()
                .filter(Objects::nonNull)
                .<Object>map(Objects::requireNonNull)
                .sorted(ValueOrder::compare)
                .toList();
        boolean hasNull = sorted.size() < candidates.size();
        return source -> {
            Range range = value.over(source);
            boolean found = false;
            if (!sorted.isEmpty()) {
                int position = range.minimum() == null
                        ? 0
                        : Collections.binarySearch(sorted, range.minimum(), ValueOrder::compare);
                int nearest = Math.min(position < 0 ? -position - 1 : position, sorted.size() - 1);
                // NaN, if the list has it, comes last.
                found = range.mayEqual(Range.exactly(sorted.get(nearest)))
                        || range.mayEqual(Range.exactly(sorted.get(sorted.size() - 1)));
            }
            boolean missed = range.mayHaveValue() && (!found || range.mayBeLess(range));
            return Range.truths(found, missed && !hasNull, range.mayHaveNull() || (missed && hasNull));
        };
    }

    /** For a test that only strings with the prefix can pass. */
    static Range needsPrefix(Range value, String prefix) {
        boolean above = value.minimum() instanceof String least
                && ValueOrder.compare(least, prefix) > 0
                && !least.startsWith(prefix);
        boolean below = value.maximum() != null && ValueOrder.compare(value.maximum(), prefix) < 0;
        return Range.truths(value.mayHaveValue() && !above && !below, value.mayHaveValue(), value.mayHaveNull());
    }
}
