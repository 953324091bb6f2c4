package io.deltajdbc.session;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.schema.TableColumn;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.plan.optimize.FirstPage;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.types.RowCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a query as far as its first row. */
final class Queries {
    private Queries() {}

    /** The rows' cursor takes over the attempt's execution. */
    static Result.Rows open(Attempt attempt, Query query, long maxRows) {
        BoundQuery bound = attempt.binder().query(query);
        RowCursor rows = attempt.database()
                .cluster()
                .map(cluster -> cluster.query(attempt, query, bound, maxRows))
                .orElseGet(() -> embedded(attempt, bound, maxRows));
        return new Result.Rows(columns(bound), new StartedCursor(rows, attempt.execution()));
    }

    private static RowCursor embedded(Attempt attempt, BoundQuery bound, long maxRows) {
        Relation plan = maxRows == 0 ? bound.relation() : new Relation.Limit(bound.relation(), 0, maxRows);
        Relation pruned = attempt.prepare(plan);
        return attempt.execution().stream(
                attempt.settings().isOn(ConnectionProperty.DATA_SKIPPING)
                        ? FirstPage.narrow(attempt.pruner().withShortcuts(pruned), trial -> count(attempt, trial))
                        : pruned);
    }

    private static long count(Attempt attempt, Relation plan) {
        long count = 0;
        try (RowCursor rows = attempt.execution().stream(plan)) {
            while (rows.next()) {
                count++;
            }
        }
        return count;
    }

    static List<OutputColumn> columns(BoundQuery query) {
        return query.outputs().stream()
                .map(output ->
                        new OutputColumn(output.label(), output.type(), output.nullable(), origin(output.origin())))
                .toList();
    }

    private static OutputColumn.@Nullable Origin origin(BoundQuery.@Nullable Origin origin) {
        return origin == null
                ? null
                : new OutputColumn.Origin(origin.schema(), origin.table(), new TableColumn(origin.field()));
    }

    /** Has fetched the first row, so that most failures, and a timeout, come from the call that ran the query. */
    private static final class StartedCursor implements RowCursor {
        private final RowCursor rows;
        private final Execution execution;
        private boolean holdsFirst = true;
        private boolean hasRow;

        StartedCursor(RowCursor rows, Execution execution) {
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
}
