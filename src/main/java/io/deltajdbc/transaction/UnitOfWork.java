package io.deltajdbc.transaction;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.Author;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.storage.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tables that one statement, one batch or one explicit transaction has touched. Each is pinned at the version
 * that it had when it was first used. For one thread at a time.
 */
public final class UnitOfWork {
    /** A state to return to. */
    public static final class Mark {
        private final Map<TableWork, Transaction.@Nullable Savepoint> savepoints = new HashMap<>();

        private Mark() {}
    }

    private final @Nullable UnitOfWork beside;
    private final Set<Snapshot> past = Collections.newSetFromMap(new WeakHashMap<>());
    // In the order in which they were last moved to the end by a first change, which is the order of commit.
    private final Map<Location, TableWork> tables = new LinkedHashMap<>();

    public UnitOfWork() {
        this(null);
    }

    private UnitOfWork(@Nullable UnitOfWork beside) {
        this.beside = beside;
    }

    /**
     * A unit that commits by itself while this one stays open. It may not touch a table that this one has changed, and
     * this one sees afresh the tables that it changes.
     */
    public UnitOfWork aside() {
        return new UnitOfWork(this);
    }

    public Optional<Snapshot> find(Table table) {
        if (!tables.containsKey(table.location())) {
            checkNotChangedBeside(table.location());
            table.log().findLatest().ifPresent(latest -> tables.put(table.location(), new TableWork(table, latest)));
        }
        return Optional.ofNullable(tables.get(table.location())).map(TableWork::snapshot);
    }

    /** The table with this unit's changes. */
    public Snapshot snapshot(Table table) {
        return work(table).snapshot();
    }

    /** The table without them. */
    public Snapshot pinned(Table table) {
        return work(table).pinned();
    }

    public Transaction transaction(Table table, Settings settings) {
        TableWork work = work(table);
        if (!work.hasChanges()) {
            List<Table> others = changedTables();
            if (!others.isEmpty() && !settings.allowsSeveralTables()) {
                throw ErrorCode.INVALID_TRANSACTION_STATE.exception(
                        "Cannot write to %s in a transaction that has changed %s, because Delta cannot commit two tables at once. Commit first, or set multiTableTransactions=sequential to commit them one after another, without atomicity across tables.",
                        table, others.get(0));
            }
            tables.remove(table.location());
            tables.put(table.location(), work);
        }
        return work.transaction();
    }

    /** Takes on the transaction that makes a table's first version. */
    public void adopt(Table table, Transaction creation) {
        tables.put(table.location(), new TableWork(table, creation));
    }

    /** Notes a snapshot that time travel gave: no later commit can change what is read from it. */
    public Snapshot past(Snapshot snapshot) {
        past.add(snapshot);
        return snapshot;
    }

    public void read(Snapshot snapshot, Predicate<AddFile> mayMatter) {
        TableWork work = tables.get(snapshot.log().location());
        if (work != null && !past.contains(snapshot)) {
            work.read(mayMatter);
        }
    }

    /** Announces that the tables in a folder are about to be changed, moved or removed by other means. */
    public void release(Location folder) {
        checkNotChangedBeside(folder);
        if (beside != null) {
            beside.tables.keySet().removeIf(folder::contains);
        }
    }

    public List<Table> changedTables() {
        return tables.values().stream()
                .filter(TableWork::hasChanges)
                .map(TableWork::table)
                .toList();
    }

    /** Whether a table has been committed to, replaced or removed since it was pinned. */
    public boolean isStale() {
        return tables.values().stream()
                .anyMatch(work ->
                        work.table().log().findLatest().map(Snapshot::version).orElse(-1L)
                                != work.pinned().version());
    }

    public Mark mark() {
        Mark mark = new Mark();
        tables.values().forEach(work -> mark.savepoints.put(work, work.savepoint()));
        return mark;
    }

    public void rollbackTo(Mark mark) {
        tables.values().forEach(work -> work.rollbackTo(mark.savepoints.get(work)));
    }

    /**
     * Commits the changed tables in the order of their first change, and leaves the unit empty whatever happens. A
     * failure after one has been committed is COMMIT_OUTCOME_UNKNOWN, since running the whole again would repeat that part.
     */
    public Map<Table, Snapshot> commit(Author author) {
        List<Table> changed = changedTables();
        Map<Table, Snapshot> committed = new LinkedHashMap<>();
        try {
            // The first table is validated by its own commit.
            changed.stream().skip(1).forEach(table -> work(table).transaction().validate(author));
            for (Table table : changed) {
                release(table.location());
                committed.put(table, work(table).transaction().commit(author).orThrow());
            }
            return committed;
        } catch (DeltaException failure) {
            boolean inDoubt = changed.size() > 1 && failure.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN;
            throw inDoubt || !committed.isEmpty() ? partialCommit(failure, changed, committed.size()) : failure;
        } finally {
            rollback();
        }
    }

    /** Deletes the files that were written, and leaves the unit empty. */
    public void rollback() {
        tables.values().forEach(TableWork::rollback);
        tables.clear();
    }

    private TableWork work(Table table) {
        TableWork work = tables.get(table.location());
        if (work == null) {
            checkNotChangedBeside(table.location());
            work = new TableWork(table, table.log().latest());
            tables.put(table.location(), work);
        }
        return work;
    }

    public void checkNotChangedBeside(Location folder) {
        for (Table table : beside == null ? List.<Table>of() : beside.changedTables()) {
            if (folder.contains(table.location())) {
                throw ErrorCode.INVALID_TRANSACTION_STATE.exception(
                        "This statement commits by itself, so it cannot use %s while the open transaction has changes to it. Commit or roll back first.",
                        table);
            }
        }
    }

    private static DeltaException partialCommit(DeltaException failure, List<Table> changed, int committed) {
        List<Table> lost = new ArrayList<>(changed.subList(committed, changed.size()));
        String unknown = failure.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN ? " Unknown: " + lost.remove(0) + "." : "";
        return ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                failure,
                "The commit of %s failed. Committed: %s.%s Not committed: %s. Do not run the whole transaction again, which would repeat what was committed. %s",
                changed.get(committed),
                names(changed.subList(0, committed)),
                unknown,
                names(lost),
                failure.code() == ErrorCode.CONFLICT ? "Another writer came first." : failure.getMessage());
    }

    private static String names(List<Table> tables) {
        return tables.isEmpty()
                ? "none"
                : String.join(", ", tables.stream().map(Table::toString).toList());
    }
}
