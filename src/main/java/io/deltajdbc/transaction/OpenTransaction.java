package io.deltajdbc.transaction;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A connection's commit mode, with the work and the savepoints of its explicit transaction. */
public final class OpenTransaction {
    /** A point in the open transaction. */
    public interface Savepoint {}

    /** No two are equal, since each has a mark of its own, which a replay sets anew. */
    private record Point(@Nullable String name, AtomicReference<UnitOfWork.Mark> mark) implements Savepoint {
        void rollBack(UnitOfWork unit) {
            unit.rollbackTo(Objects.requireNonNull(mark.get()));
        }
    }

    private static final Duration ROW_LOCK_PATIENCE = Duration.ofSeconds(10);

    private final Turns rowLocks = new Turns();
    private final UnitOfWork work = new UnitOfWork();
    private final List<Point> savepoints = new ArrayList<>();
    private final Journal journal = new Journal();
    private volatile boolean manual;
    private volatile boolean begun;

    /** False also between BEGIN and the end of its transaction. */
    public boolean autoCommit() {
        return !manual && !begun;
    }

    /** Empty under auto-commit. */
    public UnitOfWork work() {
        return work;
    }

    public Journal journal() {
        return journal;
    }

    /** Waits until no other transaction of this process has selected the same rows FOR UPDATE in the same words. */
    public void lockRows(Object selection) {
        rowLocks.take(selection, ROW_LOCK_PATIENCE);
        work.unpinUnread();
    }

    public void commitManually() {
        manual = true;
    }

    /** The caller has ended the transaction. */
    public void commitAutomatically() {
        manual = false;
    }

    /** With auto-commit off a transaction is always open, so BEGIN only has to come before its changes. */
    public void begin() {
        if (begun || !work.changedTables().isEmpty()) {
            throw ErrorCode.INVALID_TRANSACTION_STATE.exception(
                    "A transaction is already open. Commit it or roll it back first, or use SAVEPOINT.");
        }
        begun = true;
    }

    /** Ends the transaction, and undoes whatever has not been committed. */
    public void end() {
        begun = false;
        savepoints.clear();
        journal.clear();
        rowLocks.close();
        work.rollback();
    }

    public Savepoint savepoint(@Nullable String name) {
        checkOpen("A savepoint");
        Point savepoint = new Point(name, new AtomicReference<>(work.mark()));
        journal.add((unit, rechecked, control) -> {
            savepoint.mark().set(unit.mark());
            return true;
        });
        savepoints.add(savepoint);
        return savepoint;
    }

    /** The latest savepoint of that name. */
    public Savepoint find(String name) {
        return savepoints.stream()
                .filter(savepoint -> name.equalsIgnoreCase(savepoint.name()))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> ErrorCode.INVALID_SAVEPOINT.exception(
                        "This transaction has no savepoint %s.", Names.quote(name)));
    }

    public void rollbackTo(Savepoint savepoint) {
        int position = position(savepoint);
        savepoints.subList(position + 1, savepoints.size()).clear();
        Point target = savepoints.get(position);
        target.rollBack(work);
        journal.add((unit, rechecked, control) -> {
            target.rollBack(unit);
            return true;
        });
    }

    public void release(Savepoint savepoint) {
        savepoints.subList(position(savepoint), savepoints.size()).clear();
    }

    public void checkOpen(String what) {
        if (autoCommit()) {
            throw ErrorCode.INVALID_TRANSACTION_STATE.exception(
                    "%s needs an open transaction. Run BEGIN first, or turn auto-commit off.", what);
        }
    }

    private int position(Savepoint savepoint) {
        int position = savepoints.indexOf(savepoint);
        if (position < 0) {
            throw ErrorCode.INVALID_SAVEPOINT.exception(
                    "The savepoint is no longer valid: it was released or rolled past, or its transaction has ended.");
        }
        return position;
    }
}
