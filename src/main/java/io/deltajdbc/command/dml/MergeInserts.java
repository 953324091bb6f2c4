package io.deltajdbc.command.dml;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.ClauseChoice;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.NewRows;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The WHEN NOT MATCHED clauses of a MERGE. */
record MergeInserts(List<Clause> clauses) {
    record Clause(Expression condition, List<Cell> cells) {}

    Stream<Expression> expressions() {
        return clauses.stream()
                .flatMap(clause -> Stream.concat(
                        Stream.of(clause.condition()), clause.cells().stream().map(Cell::value)));
    }

    ClauseChoice choice(FunctionCalls calls, Relation unmatched) {
        return new ClauseChoice(
                calls, unmatched, clauses.stream().map(Clause::condition).toList(), 0);
    }

    /** What the clauses make of the source rows that match nothing. */
    NewRows of(FunctionCalls calls, Relation unmatched) {
        ClauseChoice choice = choice(calls, unmatched);
        List<Cell> cells = IntStream.range(0, clauses.get(0).cells().size())
                .mapToObj(column -> {
                    List<Cell> options = clauses.stream()
                            .map(clause -> clause.cells().get(column))
                            .toList();
                    return new Cell(
                            choice.pick(options.stream().map(Cell::value).toList()),
                            choice.pick(options.stream().map(Cell::computed).toList()));
                })
                .toList();
        return new NewRows(choice.takenRows(), cells);
    }
}
