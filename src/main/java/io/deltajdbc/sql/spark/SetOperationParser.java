package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.QueryBody.SetOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Groups the operands of UNION, EXCEPT and INTERSECT, of which the last binds tightest. */
public final class SetOperationParser {
    private final Tokens tokens;
    private final Supplier<QueryBody> operand;

    public SetOperationParser(Tokens tokens, Supplier<QueryBody> operand) {
        this.tokens = tokens;
        this.operand = operand;
    }

    public QueryBody after(QueryBody first) {
        QueryBody left = intersections(first);
        while (tokens.at("UNION") || tokens.at("EXCEPT") || tokens.at("MINUS")) {
            SetOperation.Kind kind = tokens.at("UNION") ? SetOperation.Kind.UNION : SetOperation.Kind.EXCEPT;
            left = chain(left, kind, () -> intersections(operand.get()));
        }
        return left;
    }

    private QueryBody intersections(QueryBody first) {
        QueryBody left = first;
        while (tokens.at("INTERSECT")) {
            left = chain(left, SetOperation.Kind.INTERSECT, operand);
        }
        return left;
    }

    /** Takes every further operand of the operator that is next, so that a long chain is one node. */
    private QueryBody chain(QueryBody first, SetOperation.Kind kind, Supplier<QueryBody> next) {
        String operator = tokens.peek().keyword();
        boolean all = tokens.peek(1).is("ALL");
        List<QueryBody> inputs = new ArrayList<>(List.of(first));
        while (tokens.at(operator) && tokens.peek(1).is("ALL") == all) {
            tokens.take();
            tokens.acceptAny("ALL", "DISTINCT");
            inputs.add(tokens.nesting.part(next));
        }
        return tokens.nesting.above(new SetOperation(kind, all, List.copyOf(inputs)));
    }
}
