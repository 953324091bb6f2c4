package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rows that an INSERT proposes, held by the executor with their numbers, from which those that conflict are taken out. */
final class NumberedRows implements AutoCloseable {
    private final Execution execution;
    private final FunctionCalls calls;
    private final Column number;
    private StoredRows stored;

    NumberedRows(TargetTable table, Execution execution, Relation rows, Column number) {
        this.execution = execution;
        this.calls = new FunctionCalls(table.functions());
        this.number = number;
        this.stored = execution.store(execution.optimize(rows));
    }

    /** Numbers the rows as they come. */
    static NumberedRows of(TargetTable table, Execution execution, Relation rows) {
        Assignment number =
                Assignment.of("number", new FunctionCalls(table.functions()).rowNumber(List.of(), List.of()));
        return new NumberedRows(table, execution, Computations.extend(rows, List.of(List.of(number))), number.column());
    }

    StoredRows stored() {
        return stored;
    }

    /** What to sort the rows by, to have them as they came. */
    List<Column> order() {
        return stored.rowCount() > 1 ? List.of(number) : List.of();
    }

    /** @param some of the stored rows, under their columns */
    void narrowTo(Relation some) {
        if (!some.equals(stored.relation())) {
            try (StoredRows before = stored) {
                stored = execution.store(
                        execution.optimize(Plans.keep(some, before.relation().columns())));
            }
        }
    }

    /**
     * Leaves the rows that would get in if they came one by one. A row that is first under every key gets in, and keeps out
     * its rivals. Their going may make other rows first, so with several keys it takes rounds.
     */
    void keepFirstOfEach(List<List<Column>> keys) {
        long before = Long.MAX_VALUE;
        while (!keys.isEmpty() && stored.rowCount() > 1 && stored.rowCount() < before) {
            before = keys.size() == 1 ? 0 : stored.rowCount();
            Relation rest = stored.relation();
            for (List<Column> key : keys) {
                Relation.Stored rivals = Plans.again(stored.relation());
                Expression keepsOut = Expressions.and(List.of(
                        Plans.equal(key, in(rivals, key)),
                        new Comparison(
                                Comparison.Operator.GREATER,
                                number,
                                in(rivals, List.of(number)).get(0))));
                rest = Plans.join(Relation.Join.Kind.ANTI, rest, firstUnderAll(rivals, keys), keepsOut);
            }
            narrowTo(rest);
        }
    }

    private Relation firstUnderAll(Relation.Stored rows, List<List<Column>> keys) {
        List<Assignment> ranks = new ArrayList<>();
        List<Expression> conditions = new ArrayList<>();
        for (List<Column> key : keys) {
            Assignment rank = Assignment.of(
                    "rank", calls.rowNumber(List.copyOf(in(rows, key)), List.copyOf(in(rows, List.of(number)))));
            ranks.add(rank);
            conditions.add(Expressions.or(Stream.concat(
                            Stream.of(Plans.equal(rank.column(), Plans.bigint(1))),
                            in(rows, key).stream().map(Expression.IsNull::new))
                    .toList()));
        }
        return Plans.filter(Computations.extend(rows, List.of(ranks)), Expressions.and(conditions));
    }

    /** The columns under which another reading of the rows has these. */
    private List<Column> in(Relation.Stored reading, List<Column> columns) {
        return columns.stream()
                .map(stored.relation().columns()::indexOf)
                .map(reading.columns()::get)
                .toList();
    }

    @Override
    public void close() {
        stored.close();
    }
}
