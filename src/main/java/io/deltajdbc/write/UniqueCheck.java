package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.key.Key;
import io.deltajdbc.write.key.KeyCache;
import io.deltajdbc.write.key.KeyHashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows that break a primary or unique key. A row with a NULL in the key's columns breaks none. */
public final class UniqueCheck {
    private static final Lock LEARNING = new ReentrantLock();

    /**
     * What a statement is about to do to the table's files.
     *
     * @param masked those of the replaced files that stay under another deletion vector
     */
    record FileChanges(List<AddFile> written, Set<AddFile> replaced, List<AddFile> masked) {}

    private final TargetTable table;
    private final Execution execution;
    private final Key key;
    private final List<Integer> positions;
    private final FunctionCalls calls;
    private final KeyCache cache;

    public UniqueCheck(TargetTable table, Execution execution, Key key) {
        this.table = table;
        this.execution = execution;
        this.key = key;
        this.calls = new FunctionCalls(table.functions());
        this.cache = new KeyCache(table.snapshot(), key, table.settings().zone());
        this.positions =
                key.columns().names().stream().map(table.schema()::indexOf).toList();
    }

    /** For a key that is being added. */
    public void checkWholeTable() {
        table.transaction().readWholeTable();
        findDuplicate(keysIn(table.snapshot().files())).ifPresent(value -> {
            throw ErrorCode.UNIQUE_VIOLATION.exception(
                    "Cannot add the unique constraint \"%s\" to %s: several rows have %s = %s. Change or delete them first.",
                    key.name(), table, key.columns(), value);
        });
    }

    /** Whether an edit may give a row another value of the key. */
    private boolean isAssignedBy(EditList edits) {
        return edits.count(Edit.Kind.UPDATE) > 0
                && positions.stream()
                        .anyMatch(column -> edits.assigns(column)
                                || Cell.isGenerated(table.schema().field(column)));
    }

    /**
     * Fails if a row that the statement adds, or gives another key, would share that key. Duplicates that were there
     * before are no obstacle. It is called before the statement's files are staged.
     *
     * @param inserted the new rows, where the written files may hold others too
     */
    void check(FileChanges files, @Nullable EditList edits, Optional<Relation> inserted) {
        boolean holdsOnlyNewRows = edits == null || edits.touchedFiles().isEmpty();
        List<Relation> parts = new ArrayList<>();
        if (holdsOnlyNewRows) {
            parts.add(keysIn(files.written()));
        } else {
            inserted.map(this::keysOf).ifPresent(parts::add);
            if (edits != null && isAssignedBy(edits)) {
                parts.add(keysOf(new EditedRows(table, edits).changedIn(positions)));
            }
        }
        NewKeys keys = parts.isEmpty() ? null : NewKeys.read(execution, calls, Plans.unionAll(parts));
        if (keys == null || keys.isEmpty()) {
            if (edits != null
                    && edits.touchedFiles().size() == 1
                    && files.masked().isEmpty()) {
                cache.pass(edits.touchedFiles().get(0).file(), files.written());
            }
            return;
        }
        List<AddFile> searched = new ArrayList<>(suspects(keys, files));
        Optional<KeyHashes> distinct = holdsOnlyNewRows ? keys.ifDistinct() : Optional.empty();
        if (files.written().size() == 1) {
            distinct.ifPresent(hashes -> cache.put(files.written().get(0), hashes));
        }
        if (searched.isEmpty() && distinct.isPresent()) {
            return;
        }
        boolean allAreNew = holdsOnlyNewRows && searched.isEmpty();
        searched.addAll(files.written());
        Relation rows = keysIn(searched);
        findDuplicate(allAreNew ? rows : among(Plans.filter(rows, keys.bounds(rows.columns())), Plans.unionAll(parts)))
                .ifPresent(value -> {
                    throw ErrorCode.UNIQUE_VIOLATION.exception(
                            "A duplicate key violates the unique constraint \"%s\" of %s: several rows would have %s = %s. Use another value, or INSERT ... ON CONFLICT.",
                            key.name(), table, key.columns(), value);
                });
    }

    /** A value of the key that several of the rows have, as text. They begin with a column for each of the table's. */
    public Optional<String> findDuplicateIn(Relation rows) {
        return findDuplicate(keysOf(rows));
    }

    /** The files that stay and may hold one of the keys. Any other such file that is committed meanwhile is a conflict. */
    private List<AddFile> suspects(NewKeys keys, FileChanges files) {
        Scan all = table.scan(table.snapshot().files(), List.of());
        Expression bounds = keys.bounds(columnsOf(all));
        Predicate<AddFile> byHashes = keys.mayBeIn(cache);
        Predicate<AddFile> byBounds = table.pruner().mayMatch(all, bounds);
        table.transaction().excludeAdditions(byBounds.and(byHashes));
        List<AddFile> suspects = Stream.concat(
                        table.pruner().matchingFiles(all, bounds).stream()
                                .filter(file -> !files.replaced().contains(file)),
                        files.masked().stream().filter(byBounds))
                .toList();
        List<AddFile> unresolved = suspects.stream().filter(byHashes).toList();
        if (!keys.areHashed() || unresolved.isEmpty() || !KeyCache.hasRoomFor(AddFile.knownRows(suspects))) {
            return unresolved;
        }
        learn(unresolved.stream().filter(cache::isMissedAgain).toList());
        return unresolved.stream().filter(byHashes).toList();
    }

    /** Hashes the keys of files. Threads take turns, so that they neither repeat the work nor fill the heap together. */
    private void learn(List<AddFile> wanted) {
        if (wanted.isEmpty() || !LEARNING.tryLock()) {
            return;
        }
        try {
            // RESTORE can bring deleted rows back.
            List<AddFile> whole = wanted.stream()
                    .map(file -> file.withPaths(file.path(), null))
                    .toList();
            long[] counts = whole.stream().mapToLong(table::storedRows).toArray();
            if (!KeyCache.hasRoomFor(Arrays.stream(counts).sum())) {
                return;
            }
            List<KeyHashes> sets = Arrays.stream(counts)
                    .mapToObj(count -> new KeyHashes((int) count))
                    .toList();
            Scan scan = table.scan(whole, List.of(Scan.Virtual.FILE_INDEX));
            Relation keys = Plans.append(
                    withoutNulls(scan), columnsOf(scan), List.of(Plans.fact(scan, Scan.Virtual.FILE_INDEX)));
            try (RowCursor row = execution.stream(keys)) {
                while (row.next()) {
                    sets.get((int) Plans.number(row, positions.size())).add(KeyHashes.hash(row, positions.size()));
                }
            }
            IntStream.range(0, whole.size()).forEach(index -> cache.put(whole.get(index), sets.get(index)));
        } finally {
            LEARNING.unlock();
        }
    }

    private static Relation among(Relation keys, Relation wanted) {
        return Plans.join(Relation.Join.Kind.SEMI, keys, wanted, Plans.equal(keys.columns(), wanted.columns()));
    }

    private Relation keysIn(List<AddFile> files) {
        return keysOf(table.scan(files, List.of()));
    }

    /** @param rows begin with a column for each field of the schema */
    private Relation keysOf(Relation rows) {
        return Plans.project(withoutNulls(rows), columnsOf(rows));
    }

    private Relation withoutNulls(Relation rows) {
        return Plans.filter(
                rows,
                Expressions.and(columnsOf(rows).stream().map(Plans::notNull).toList()));
    }

    private List<Column> columnsOf(Relation rows) {
        return positions.stream().map(rows.columns()::get).toList();
    }

    /** A value that is among the keys more than once, as text. */
    private Optional<String> findDuplicate(Relation keys) {
        List<Assignment> groups = keys.columns().stream()
                .map(column -> Assignment.of(column.name(), column))
                .toList();
        Assignment count = Assignment.of("count", calls.aggregate("count", Plans.integer(1)));
        Relation repeated = Plans.filter(
                new Relation.Aggregate(keys, groups, List.of(), List.of(count)),
                new Expression.Comparison(Expression.Comparison.Operator.GREATER, count.column(), Plans.bigint(1)));
        List<Expression> texts = groups.stream()
                .map(Assignment::column)
                .map(column -> column.type() == PrimitiveType.BINARY
                        ? calls.call("hex", column)
                        : calls.cast(column, PrimitiveType.STRING))
                .toList();
        try (RowCursor row = execution.stream(Plans.project(new Relation.Limit(repeated, 0, 1L), texts))) {
            return row.next()
                    ? Optional.of(IntStream.range(0, texts.size())
                            .mapToObj(index -> String.valueOf(row.get(index)))
                            .collect(Collectors.joining(", ", "(", ")")))
                    : Optional.empty();
        }
    }
}
