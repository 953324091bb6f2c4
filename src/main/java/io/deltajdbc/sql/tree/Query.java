package io.deltajdbc.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query with what surrounds its body. FETCH FIRST and TOP arrive as a limit, and {@code TABLE t} as a SELECT. */
public record Query(
        List<Cte> with,
        QueryBody body,
        List<SortItem> order,
        @Nullable Term limit,
        @Nullable Term offset,
        LimitKind limitKind,
        @Nullable Lock lock)
        implements QueryBody, Statement {
    public Query(List<Cte> with, QueryBody body, List<SortItem> order, @Nullable Term limit, @Nullable Term offset) {
        this(with, body, order, limit, offset, LimitKind.ROWS, null);
    }

    public static Query of(QueryBody body) {
        return body instanceof Query query ? query : new Query(List.of(), body, List.of(), null, null);
    }

    /**
     * Under WITH RECURSIVE, each definition may refer to itself.
     *
     * @param mostLevels from MAX RECURSION LEVEL
     */
    public record Cte(
            String name,
            List<String> columns,
            Query query,
            boolean mayRecurse,
            @Nullable Integer mostLevels) {}

    @Override
    public <R> R accept(Statement.Visitor<R> visitor) {
        return visitor.query(this);
    }

    /** What a limit counts, and whether it lets through the rows that sort the same as its last. */
    public record LimitKind(boolean percent, boolean withTies) {
        public static final LimitKind ROWS = new LimitKind(false, false);
    }

    /**
     * FOR UPDATE, or FOR SHARE when it is not exclusive. WAIT with a time arrives as plain waiting.
     *
     * @param tables those after OF; none for all that the query reads
     */
    public record Lock(boolean exclusive, List<ObjectName> tables, Wait whenLocked) {
        public enum Wait {
            WAIT,
            NOWAIT,
            SKIP_LOCKED
        }
    }
}
