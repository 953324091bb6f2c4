package io.deltajdbc.session;

import io.deltajdbc.command.Result;
import io.deltajdbc.engine.Execution;
import io.deltajdbc.types.RowCursor;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that fetches its first row at once, so that most failures and timeouts come from the call that ran the
 * query.
 */
final class StartedCursor implements RowCursor {
    private final RowCursor rows;
    private final Execution execution;
    private boolean holdsFirst = true;
    private boolean hasRow;

    /** The result's rows take over the execution. */
    static Result of(Result result, Execution execution) {
        if (result instanceof Result.Rows rows) {
            return new Result.Rows(rows.columns(), new StartedCursor(rows.cursor(), execution), rows.changed());
        }
        execution.close();
        return result;
    }

    static boolean hasTakenOver(@Nullable Object result, Execution execution) {
        return result instanceof Result.Rows rows
                && rows.cursor() instanceof StartedCursor cursor
                && cursor.execution.equals(execution);
    }

    private StartedCursor(RowCursor rows, Execution execution) {
        this.rows = rows;
        this.execution = execution;
        advance();
    }

    @Override
    public boolean next() {
        if (holdsFirst) {
            holdsFirst = false;
        } else if (hasRow) {
            advance();
        }
        return hasRow;
    }

    @Override
    public @Nullable Object get(int column) {
        return rows.get(column);
    }

    @Override
    public void close() {
        try {
            rows.close();
        } finally {
            execution.close();
        }
    }

    private void advance() {
        hasRow = rows.next();
        if (!hasRow) {
            close();
        }
    }
}
