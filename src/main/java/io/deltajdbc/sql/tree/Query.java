package io.deltajdbc.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query with what surrounds its body. FETCH FIRST arrives as a limit, and {@code TABLE t} as a SELECT. */
public record Query(
        List<Cte> with,
        QueryBody body,
        List<SortItem> order,
        @Nullable Term limit,
        @Nullable Term offset) implements QueryBody, Statement {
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
}
