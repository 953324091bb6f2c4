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
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import io.deltajdbc.write.key.TableKeys;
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
        // An entry whose key is NULL finds no row, so it need not wait for the others.
        Expression findsNothing = Expressions.or(keys.stream()
                .<Expression>map(key -> new Expression.IsNull(key.source()))
                .toList());
        Assignment place = Assignment.of(
                "place",
                calls.rowNumber(keys.stream().map(MergeKeys.Key::source).toList(), List.of(entry)));
        values.add(new Assignment(round, Plans.choose(findsNothing, Plans.bigint(1), place.column())));
        this.entries = execution.store(
                new Relation.Project(Computations.extend(form.source(), List.of(List.of(place))), values));
    }

    /** Empty unless the entries are known to be independent. */
    static Optional<KeyedBatch> of(
            TargetTable table, Execution execution, ChangePlan plan, Relation entries, List<Expression> rescaled) {
        Column entry = entries.columns().get(entries.columns().size() - 1);
        return plan.joinedTo(entries)
                .filter(form -> !new ScaleSensitivity(rescaled).showsIn(form))
                .flatMap(form -> of(table, execution, form, entry));
    }

    private static Optional<KeyedBatch> of(TargetTable table, Execution execution, Form form, Column entry) {
        Matching matching = form.matching();

        if (!matching.notMatchedBySource().isEmpty()
                || !matching.expressions().allMatch(KeyedBatch::dependsOnItsRowAlone)) {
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
        if (keys.stream()
                .flatMap(key -> fields(key, matching, table.schema()))
                .allMatch(field -> table.metadata().partitioning().contains(field.name()))) {
            return Optional.empty();
        }
        KeyedBatch batch = new KeyedBatch(table, execution, form, entry, keys);
        if (mayFreeUniqueValues(table, matching) && batch.takesSeveralRounds()) {
            batch.entries.close();
            return Optional.empty();
        }
        return Optional.of(batch);
    }

    /** A later entry may then take a value that an earlier one gave up, and must not run before it. */
    private static boolean mayFreeUniqueValues(TargetTable table, Matching matching) {
        StructType schema = table.schema();
        boolean inserts = !matching.notMatched().clauses().isEmpty();
        return TableKeys.of(table.metadata()).enforced().stream()
                .flatMap(key -> key.columns().names().stream())
                .map(schema::indexOf)
                .anyMatch(column -> matching.matched().stream()
                        .anyMatch(edit -> edit.kind() == Edit.Kind.DELETE
                                ? inserts
                                : edit.values().containsKey(column) || Cell.isGenerated(schema.field(column))));
    }

    private boolean takesSeveralRounds() {
        return Plans.hasRows(execution, Plans.filter(entries.relation(), Plans.equal(round, Plans.bigint(2))));
    }

    /** A subquery could read what earlier entries wrote, and a window would see other entries. */
    static boolean seesItsRowAlone(Expression expression) {
        return !Expressions.hasSubquery(expression)
                && !Expressions.anyMatch(expression, Expression.WindowCall.class::isInstance);
    }

    /** The clauses are computed once to count the rows and again to write them, whereas the source is stored. */
    private static boolean dependsOnItsRowAlone(Expression expression) {
        return seesItsRowAlone(expression) && Expressions.isDeterministic(expression);
    }

    /** Stages the changes, and gives each entry its result. */
    List<ChangeResult> run() {
        try (StoredRows all = entries) {
            EntryResults results = new EntryResults(execution, calls, entry, all.rowCount());
            long left = all.rowCount();
            for (long number = 1; left > 0; number++) {
                try (StoredRows rows =
                        execution.store(Plans.filter(all.relation(), Plans.equal(round, Plans.bigint(number))))) {
                    MergeJoins joins = new MergeJoins(matching, table, execution, rows);
                    joins.editedRows().ifPresent(results::count);
                    List<Integer> inserters =
                            joins.insertedRows().map(results::count).orElse(List.of());
                    WriteReport report = joins.write(List.of(entry));
                    results.share(report.keys(), inserters);
                    table.record(operation.apply(report, rows.rowCount()));
                    left -= rows.rowCount();
                }
            }
            return results.toList();
        }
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
