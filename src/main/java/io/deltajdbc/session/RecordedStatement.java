package io.deltajdbc.session;

import io.deltajdbc.command.Result;
import io.deltajdbc.engine.RunControl;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.Location;
import io.deltajdbc.transaction.Journal;
import io.deltajdbc.transaction.OpenTransaction;
import io.deltajdbc.transaction.UnitOfWork;
import io.deltajdbc.write.StableValues;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A statement of the open transaction, with what the application learned from it: rows, counts, keys or an error. */
final class RecordedStatement<T> implements Journal.Step {
    /** What a replay must do about a statement. */
    enum Kind {
        /** It is run again in any case, for its changes. */
        CHANGE,
        QUERY,
        ORDERED_QUERY
    }

    /** The classes of SQLState that tell of the rows: cardinality, values and constraints. */
    private static final Set<String> ABOUT_ROWS = Set.of("21", "22", "23");

    private final Kind kind;
    private final StatementRunner runner;
    private final Function<Attempt, T> work;
    private final StableValues values = new StableValues(true);
    private Set<Location> tables = Set.of();
    private List<Result.Count> counts = List.of();
    private @Nullable SeenRows rows;
    private @Nullable ErrorCode failure;

    /** @param work gives a Result, or a batch's list of counts */
    RecordedStatement(Kind kind, StatementRunner runner, Function<Attempt, T> work) {
        this.kind = kind;
        this.runner = runner;
        this.work = work;
    }

    /** Runs the statement for the first time. */
    T run(OpenTransaction transaction) {
        UnitOfWork unit = transaction.work();
        unit.takeUsed();
        T result;
        try {
            result = runner.step(unit, values, work);
        } catch (DeltaException refused) {
            if (ABOUT_ROWS.contains(refused.code().sqlState().substring(0, 2))) {
                failure = refused.code();
                record(transaction);
            }
            throw refused;
        }
        record(transaction);
        counts = countsOf(result);
        return result;
    }

    /** The statement's result, whose rows are noted as they are read. */
    Result watch(Result result, Journal journal) {
        if (result instanceof Result.Rows given) {
            rows = new SeenRows(given, journal);
            return new Result.Rows(given.columns(), rows, given.changed());
        }
        return result;
    }

    @Override
    public boolean replay(UnitOfWork unit, Set<Location> rechecked, RunControl control) {
        if (kind != Kind.CHANGE && Collections.disjoint(tables, rechecked)) {
            return true;
        }
        values.rewind();
        try {
            T result = runner.under(control).step(unit, values, work);
            boolean same = failure == null && areSame(counts, countsOf(result));
            if (!(result instanceof Result.Rows again)) {
                return same;
            }
            if (same && rows != null) {
                return rows.continueIn(again, kind == Kind.ORDERED_QUERY);
            }
            again.cursor().close();
            return same;
        } catch (DeltaException now) {
            if (now.code() == failure) {
                return true;
            }
            // A duplicate key would be the outcome of any other run too, and the rest say nothing of the rows.
            if (now.code().sqlState().matches("23505|40001|5[378]...")) {
                throw now;
            }
            return false;
        }
    }

    private void record(OpenTransaction transaction) {
        tables = transaction.work().takeUsed();
        if (kind == Kind.CHANGE) {
            transaction.journal().noteInputs(tables);
            if (!values.isRepeatable()) {
                transaction.journal().abandon();
            }
        }
        transaction.journal().add(this);
    }

    private static List<Result.Count> countsOf(@Nullable Object result) {
        if (result instanceof List<?> batch) {
            return batch.stream().map(Result.Count.class::cast).toList();
        }
        return Stream.ofNullable(result instanceof Result.Rows given ? given.changed() : (Result.Count) result)
                .toList();
    }

    private static boolean areSame(List<Result.Count> first, List<Result.Count> again) {
        return first.size() == again.size()
                && IntStream.range(0, first.size())
                        .allMatch(index ->
                                first.get(index).rows() == again.get(index).rows()
                                        && Arrays.deepEquals(keys(first.get(index)), keys(again.get(index))));
    }

    private static Object[] keys(Result.Count count) {
        return StreamSupport.stream(count.keys().spliterator(), false)
                .map(List::toArray)
                .toArray();
    }
}
