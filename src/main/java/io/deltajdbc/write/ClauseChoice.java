package io.deltajdbc.write;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.Types;
import java.util.ArrayList;
import java.util.List;

/** Gives each row to the first of some clauses whose condition is true of it. Each condition is evaluated once. */
public final class ClauseChoice {
    private final Relation rows;
    private final Column number;
    private final int first;

    /** @param first the number of the first clause */
    public ClauseChoice(FunctionCalls calls, Relation input, List<Expression> conditions, int first) {
        Expression chosen = new Literal(null, PrimitiveType.INT);
        for (int index = conditions.size() - 1; index >= 0; index--) {
            chosen = Plans.choose(conditions.get(index), Plans.integer(first + index), chosen);
        }
        if (!(chosen instanceof Literal)) {
            // A volatile term keeps the executor from trying the conditions below the join, on rows that may make them
            // fail.
            Expression always = Plans.notNull(calls.call("rand"));
            chosen = Plans.choose(always, chosen, new Literal(null, PrimitiveType.INT));
        }
        this.first = first;
        this.number = Column.fresh("clause", PrimitiveType.INT);
        List<Assignment> values = new ArrayList<>();
        input.columns().forEach(column -> values.add(Assignment.keep(column)));
        values.add(new Assignment(number, chosen));
        this.rows = new Relation.Project(input, values);
    }

    /** The clause's number, or NULL if none takes the row. */
    Column number() {
        return number;
    }

    Relation allRows() {
        return rows;
    }

    public Relation takenRows() {
        return Plans.filter(rows, Plans.notNull(number));
    }

    /** Out of a value for each clause, that of the row's own. No other is evaluated. */
    public Expression pick(List<Expression> options) {
        Expression head = options.get(0);
        if ((head instanceof Literal || head instanceof Column)
                && options.stream().allMatch(head::equals)) {
            return head;
        }
        List<Expression.Case.Branch> branches = new ArrayList<>();
        for (Expression option : options) {
            branches.add(
                    new Expression.Case.Branch(Plans.equal(number, Plans.integer(first + branches.size())), option));
        }
        return new Expression.Case(branches, new Literal(null, Types.plain(head.type())));
    }
}
