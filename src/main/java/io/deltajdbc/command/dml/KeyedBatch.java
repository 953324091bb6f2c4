package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.IdentityColumn;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A batch of an UPDATE, DELETE or MERGE whose entries find their rows by keys that the statement does not change.
 * Entries with different keys then cannot see each other's work, so they run together as one join, which rewrites each
 * file once. Entries that repeat a key wait for a later round.
 */
public final class KeyedBatch {
    private final Matching matching;
    private final TargetTable table;
    private final Execution execution;
    private final FunctionCalls calls;
    private final Column entry;
    private final Column round = Column.fresh("round", PrimitiveType.BIGINT);
    private final BiFunction<WriteReport, Long, Operation> operation;
    private final StoredRows entries;

    /**
     * A bound statement over all its entries.
     *
     * @param source has a row for each entry, and the entries' columns
     * @param operation tells the history of a report and a number of entries
     */
    public record Form(Matching matching, Relation source, BiFunction<WriteReport, Long, Operation> operation) {}

    private KeyedBatch(TargetTable table, Execution execution, Form form, Column entry, List<MergeKeys.Key> keys) {
        this.matching = form.matching();
        this.table = table;
        this.execution = execution;
        this.calls = new FunctionCalls(table.functions());
        this.entry = entry;
        this.operation = form.operation();
        List<Assignment> values = new ArrayList<>();
        form.source().columns().forEach(column -> values.add(Assignment.keep(column)));
        values.add(new Assignment(
                round, calls.rowNumber(keys.stream().map(MergeKeys.Key::source).toList(), List.of(entry))));
        this.entries = execution.store(new Relation.Project(form.source(), values));
    }

    /**
     * Empty unless the entries are known to be independent. Nothing is changed yet.
     *
     * @param entries its columns are the plan's parameters, and then each entry's number
     * @param rescaled the parameters that have more decimal places than some entries gave
     */
    public static Optional<KeyedBatch> of(
            TargetTable table, Execution execution, ChangePlan plan, Relation entries, List<Expression> rescaled) {
        Column entry = entries.columns().get(entries.columns().size() - 1);
        return plan.joinedTo(entries)
                .filter(form -> !new ScaleSensitivity(rescaled).showsIn(form))
                .flatMap(form -> of(table, execution, form, entry));
    }

    private static Optional<KeyedBatch> of(TargetTable table, Execution execution, Form form, Column entry) {
        Matching matching = form.matching();

        if (!matching.notMatchedBySource().isEmpty()
                || !matching.expressions().allMatch(KeyedBatch::dependsOnItsRowAlone)
                || takesIdentityValues(table.schema(), matching)) {
            return Optional.empty();
        }
        List<MergeKeys.Key> keys =
                MergeKeys.of(
                                matching.on(),
                                matching.target().data(),
                                form.source().columns())
                        .stream()
                        .filter(key -> isKept(key, form, table.schema(), execution))
                        .toList();
        // An entry for a whole partition has its files to itself, and may not even have to read them.
        return keys.stream()
                        .flatMap(key -> fields(key, matching, table.schema()))
                        .allMatch(field -> table.metadata().partitioning().contains(field.name()))
                ? Optional.empty()
                : Optional.of(new KeyedBatch(table, execution, form, entry, keys));
    }

    /** A subquery could read what earlier entries wrote, a window would see other entries, and chance cannot be counted. */
    static boolean dependsOnItsRowAlone(Expression expression) {
        return !Expressions.hasSubquery(expression)
                && Expressions.isDeterministic(expression)
                && !Expressions.anyMatch(expression, Expression.WindowCall.class::isInstance);
    }

    /** Stages the changes, and gives the number of rows that each entry changed. */
    public long[] run() {
        try (StoredRows all = entries) {
            long[] counts = new long[Math.toIntExact(all.rowCount())];
            long left = all.rowCount();
            for (long number = 1; left > 0; number++) {
                try (StoredRows rows =
                        execution.store(Plans.filter(all.relation(), Plans.equal(round, Plans.bigint(number))))) {
                    MergeJoins joins = new MergeJoins(matching, table, execution, rows);
                    joins.takenRows().forEach(taken -> count(taken, counts));
                    table.record(operation.apply(joins.write(), rows.rowCount()));
                    left -= rows.rowCount();
                }
            }
            return counts;
        }
    }

    private void count(Relation taken, long[] counts) {
        Relation byEntry = new Relation.Aggregate(
                taken,
                List.of(Assignment.of("entry", entry)),
                List.of(),
                List.of(Assignment.of("rows", calls.aggregate("count", entry))));
        try (RowCursor cursor = execution.stream(execution.optimize(byEntry))) {
            while (cursor.next()) {
                counts[Math.toIntExact(Plans.number(cursor, 0))] += Plans.number(cursor, 1);
            }
        }
    }

    /** Generated keys are reported in the order of the entries, which a join does not keep. */
    private static boolean takesIdentityValues(StructType schema, Matching matching) {
        return !matching.notMatched().clauses().isEmpty()
                && schema.fields().stream().anyMatch(IdentityColumn::isIdentity);
    }

    /** Whether every row that an entry writes has that entry's value of the key. */
    private static boolean isKept(MergeKeys.Key key, Form form, StructType schema, Execution execution) {
        Matching matching = form.matching();
        if (key.matchesNull() || fields(key, matching, schema).anyMatch(Cell::isGenerated)) {
            return false;
        }
        for (Column column : Expressions.columns(key.target())) {
            int position = matching.target().data().indexOf(column);
            Stream<Expression> written = Stream.concat(
                    matching.matched().stream()
                            .map(Edit::values)
                            .flatMap(values -> Stream.ofNullable(values.get(position))),
                    matching.notMatched().clauses().stream()
                            .map(clause -> clause.cells().get(position).value()));
            if (!written.map(value -> Expressions.substitute(key.target(), Map.of(column, value)))
                    .allMatch(stored ->
                            stored.equals(key.source()) || alwaysEqual(stored, key.source(), form, execution))) {
                return false;
            }
        }
        return true;
    }

    private static boolean alwaysEqual(Expression stored, Expression wanted, Form form, Execution execution) {
        Expression differs = new Expression.Not(new Comparison(Comparison.Operator.NULL_SAFE_EQUAL, stored, wanted));
        return form.source().columns().containsAll(Expressions.columns(stored))
                && !Plans.hasRows(execution, Plans.filter(form.source(), differs));
    }

    private static Stream<StructField> fields(MergeKeys.Key key, Matching matching, StructType schema) {
        return Expressions.columns(key.target()).stream()
                .map(column -> schema.field(matching.target().data().indexOf(column)));
    }
}
