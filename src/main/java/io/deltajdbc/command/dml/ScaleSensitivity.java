package io.deltajdbc.command.dml;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.TypeKind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells whether a batch could notice that some of its decimals have gained trailing zeros, as a cast to text would. */
final class ScaleSensitivity {
    private static final Set<String> BLIND_CALLS = Set.of("+", "-", "coalesce");

    private final Set<Expression> rescaled;

    ScaleSensitivity(List<Expression> rescaled) {
        this.rescaled = new HashSet<>(rescaled);
    }

    boolean showsIn(KeyedBatch.Form form) {
        return !rescaled.isEmpty()
                && (showsIn(form.source()) || form.matching().expressions().anyMatch(this::showsIn));
    }

    private boolean showsIn(Relation source) {
        if (!(source instanceof Relation.Project project)) {
            return false;
        }
        boolean shows = showsIn(project.input());
        for (Assignment assignment : project.values()) {
            shows |= showsIn(assignment.value());
            if (isRescaled(assignment.value())) {
                rescaled.add(assignment.column());
            }
        }
        return shows;
    }

    /** The text of an error is not a result. */
    private boolean showsIn(Expression expression) {
        if (expression instanceof Expression.Fail || !isRescaled(expression)) {
            return false;
        }
        TypeKind kind = expression.type().kind();
        return !(kind.isNumeric() || kind == TypeKind.BOOLEAN)
                || (expression instanceof Expression.Call call && !BLIND_CALLS.contains(call.name()))
                || Expressions.children(expression).stream().anyMatch(this::showsIn);
    }

    private boolean isRescaled(Expression expression) {
        return Expressions.columns(expression).stream().anyMatch(rescaled::contains);
    }
}
