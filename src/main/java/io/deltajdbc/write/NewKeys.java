package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.key.KeyCache;
import io.deltajdbc.write.key.KeyHashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is quickly known of the values that a statement gives a key: enough to rule out most files. */
final class NewKeys {
    /** A list skips more files than a range does. */
    private static final int MOST_LISTED = 256;

    /** To look more up in each file's hashes takes as long as to read the files. */
    private static final int MOST_HASHED = 1 << 16;

    private final List<UnaryOperator<Expression>> tests;

    /** Null if there are too many. */
    private final long @Nullable [] hashes;

    private NewKeys(List<UnaryOperator<Expression>> tests, long @Nullable [] hashes) {
        this.tests = tests;
        this.hashes = hashes;
    }

    /** @param keys the key's columns, with no NULL */
    static NewKeys read(Execution execution, FunctionCalls calls, Relation keys) {
        List<Column> columns = keys.columns();
        List<List<Expression>> lists = columns.stream()
                .<List<Expression>>map(column -> new ArrayList<>())
                .toList();
        LongStream.Builder hashes = LongStream.builder();
        int count = 0;
        try (RowCursor row = execution.stream(keys)) {
            for (; count <= MOST_HASHED && row.next(); count++) {
                hashes.add(KeyHashes.hash(row, columns.size()));
                for (int index = 0; count < MOST_LISTED && index < columns.size(); index++) {
                    lists.get(index)
                            .add(new Literal(row.get(index), columns.get(index).type()));
                }
            }
        }
        List<UnaryOperator<Expression>> tests = count > MOST_LISTED
                ? ranges(execution, calls, keys)
                : lists.stream().map(NewKeys::among).toList();
        return new NewKeys(tests, count > MOST_HASHED ? null : hashes.build().toArray());
    }

    /** A condition on the key's columns that is true of all the values, and perhaps of others. */
    Expression bounds(List<Column> key) {
        return Expressions.and(IntStream.range(0, key.size())
                .mapToObj(index -> tests.get(index).apply(key.get(index)))
                .toList());
    }

    boolean areHashed() {
        return hashes != null;
    }

    /** Passes each file that is not known to be without the values. */
    Predicate<AddFile> mayBeIn(KeyCache cache) {
        return file -> hashes == null || cache.mayHoldAny(file, hashes);
    }

    boolean isEmpty() {
        return hashes != null && hashes.length == 0;
    }

    /** The hashes as a set, unless there are too many or two may be equal. */
    Optional<KeyHashes> ifDistinct() {
        if (hashes == null) {
            return Optional.empty();
        }
        KeyHashes set = new KeyHashes(hashes.length);
        return Arrays.stream(hashes).allMatch(set::add) ? Optional.of(set) : Optional.empty();
    }

    private static UnaryOperator<Expression> among(List<Expression> values) {
        return column ->
                new Expression.InList(column, values.stream().distinct().toList());
    }

    private static List<UnaryOperator<Expression>> ranges(Execution execution, FunctionCalls calls, Relation keys) {
        List<Assignment> extremes = keys.columns().stream()
                .flatMap(column ->
                        Stream.of("min", "max").map(name -> Assignment.of(name, calls.aggregate(name, column))))
                .toList();
        List<UnaryOperator<Expression>> tests = new ArrayList<>();
        try (RowCursor row = execution.stream(new Relation.Aggregate(keys, List.of(), List.of(), extremes))) {
            row.next();
            for (Column key : keys.columns()) {
                Literal least = new Literal(row.get(2 * tests.size()), key.type());
                Literal greatest = new Literal(row.get(2 * tests.size() + 1), key.type());
                tests.add(column -> Expressions.and(List.of(
                        new Comparison(Comparison.Operator.GREATER_OR_EQUAL, column, least),
                        new Comparison(Comparison.Operator.LESS_OR_EQUAL, column, greatest))));
            }
        }
        return tests;
    }
}
