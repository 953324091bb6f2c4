package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.write.key.Key;
import io.deltajdbc.write.key.KeyCache;
import io.deltajdbc.write.key.KeyHashes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Refuses rows that would share the value of a primary or unique key. */
public final class UniqueCheck {
    /**
     * What a statement is about to do to the table's files.
     *
     * @param masked those of the replaced files that stay under another deletion vector
     */
    record FileChanges(List<AddFile> written, Set<AddFile> replaced, List<AddFile> masked) {}

    private final TargetTable table;
    private final Execution execution;
    private final Key key;
    private final KeyRows rows;
    private final KeyCache cache;

    public UniqueCheck(TargetTable table, Execution execution, Key key) {
        this.table = table;
        this.execution = execution;
        this.key = key;
        this.rows = new KeyRows(table, key);
        this.cache = new KeyCache(table.snapshot(), key, table.settings().zone());
    }

    /** For a key that is being added. */
    public void checkWholeTable() {
        table.transaction().readWholeTable();
        rows.findDuplicate(execution, rows.valuesIn(table.snapshot().files())).ifPresent(value -> {
            throw ErrorCode.UNIQUE_VIOLATION.exception(
                    "Cannot add the unique constraint \"%s\" to %s: several rows have %s = %s. Change or delete them first.",
                    key.name(), table, key.columns(), value);
        });
    }

    /** For files that are not staged yet, and hold only new rows. */
    void checkInserted(FileChanges files, DataFiles writer) {
        Relation values = rows.valuesIn(files.written());
        NewKeys keys = onlyRow(files.written(), writer)
                .map(row -> NewKeys.of(values, row))
                .orElseGet(() -> read(values));
        if (keys.isEmpty()) {
            return;
        }
        List<AddFile> suspects = suspects(keys, files);
        Optional<KeyHashes> distinct = keys.ifDistinct();
        if (!suspects.isEmpty()) {
            refuseDuplicate(keys.among(valuesIn(suspects, files)));
        } else if (distinct.isEmpty()) {
            refuseDuplicate(values);
        }
        if (files.written().size() == 1) {
            distinct.ifPresent(hashes -> cache.put(files.written().get(0), hashes));
        }
    }

    /**
     * For files that are not staged yet, and hold old rows too. Only the rows that are new or get another value are
     * checked, so that duplicates which another engine wrote are no obstacle.
     */
    void checkEdited(FileChanges files, EditList edits, Optional<Relation> inserted) {
        List<Relation> parts = new ArrayList<>();
        inserted.map(rows::valuesOf).ifPresent(parts::add);
        if (isAssignedBy(edits)) {
            parts.add(rows.valuesOf(new EditedRows(table, edits).changedIn(rows.positions())));
        }
        NewKeys keys = parts.isEmpty() ? null : read(Plans.unionAll(parts));
        if (keys != null && !keys.isEmpty()) {
            refuseDuplicate(keys.among(valuesIn(suspects(keys, files), files)));
        } else if (edits.touchedFiles().size() == 1
                && files.written().size() == 1
                && files.masked().isEmpty()) {
            cache.pass(edits.touchedFiles().get(0).file(), files.written().get(0));
        }
    }

    private boolean isAssignedBy(EditList edits) {
        return edits.count(Edit.Kind.UPDATE) > 0
                && rows.positions().stream()
                        .anyMatch(column -> edits.assigns(column)
                                || Cell.isGenerated(table.schema().field(column)));
    }

    /** The key's value if one row was written, and the file's bounds tell it. That spares the commonest write a query. */
    private Optional<List<Object>> onlyRow(List<AddFile> written, DataFiles writer) {
        if (WriteReport.rows(written) != 1) {
            return Optional.empty();
        }
        List<Object> row = rows.positions().stream()
                .map(table.schema()::field)
                .filter(field -> field.type().kind().isIntegral() || field.type() == PrimitiveType.STRING)
                .map(field -> writer.exactBounds(
                        written.get(0), LeafColumn.of(field, table.metadata().columnMapping())))
                .flatMap(bounds -> Stream.ofNullable(bounds.minimum()).filter(least -> least.equals(bounds.maximum())))
                .toList();
        return row.size() == rows.positions().size() ? Optional.of(row) : Optional.empty();
    }

    private NewKeys read(Relation values) {
        return NewKeys.read(execution, new FunctionCalls(table.functions()), values);
    }

    /** The files that stay and may hold one of the values. Any such file that is committed meanwhile is a conflict. */
    private List<AddFile> suspects(NewKeys keys, FileChanges files) {
        Scan all = table.scan(table.snapshot().files(), List.of());
        Expression bounds = keys.bounds(rows.columnsOf(all));
        Predicate<AddFile> inBounds = table.pruner().mayMatch(all, bounds);
        table.transaction().excludeAdditions(inBounds.and(keys.mayBeIn(cache)));
        List<AddFile> staying = Stream.concat(
                        table.pruner().matchingFiles(all, bounds).stream()
                                .filter(file -> !files.replaced().contains(file)),
                        files.masked().stream().filter(inBounds))
                .toList();
        return new KeySearch(table, execution, rows, cache).narrow(staying, keys);
    }

    private Relation valuesIn(List<AddFile> suspects, FileChanges files) {
        return rows.valuesIn(
                Stream.concat(suspects.stream(), files.written().stream()).toList());
    }

    private void refuseDuplicate(Relation values) {
        rows.findDuplicate(execution, values).ifPresent(value -> {
            throw ErrorCode.UNIQUE_VIOLATION.exception(
                    "A duplicate key violates the unique constraint \"%s\" of %s: several rows would have %s = %s. Use another value, or INSERT ... ON CONFLICT.",
                    key.name(), table, key.columns(), value);
        });
    }
}
