package io.deltajdbc.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a query between WITH and ORDER BY. */
public sealed interface QueryBody permits Query, QueryBody.Select, QueryBody.Values, QueryBody.SetOperation {
    /** @param distinctOn the keys of DISTINCT ON, which leaves {@code distinct} false */
    record Select(
            boolean distinct,
            List<Term> distinctOn,
            List<Term> items,
            @Nullable Source from,
            @Nullable Term where,
            @Nullable GroupBy groupBy,
            @Nullable Term having,
            List<Window.Named> windows,
            @Nullable Term qualify)
            implements QueryBody {
        /** {@code SELECT items FROM source}. */
        public static Select of(List<Term> items, Source source) {
            return new Select(false, List.of(), items, source, null, null, null, List.of(), null);
        }

        /** {@code SELECT * FROM source WHERE condition}. */
        public static Select all(Source source, @Nullable Term where) {
            return new Select(
                    false,
                    List.of(),
                    List.of(new Term.Star(List.of(), List.of())),
                    source,
                    where,
                    null,
                    null,
                    List.of(),
                    null);
        }
    }

    record Values(List<List<Term>> rows) implements QueryBody {}

    /** Two or more inputs, combined from left to right. */
    record SetOperation(Kind kind, boolean all, List<QueryBody> inputs) implements QueryBody {
        public enum Kind {
            UNION,
            INTERSECT,
            EXCEPT
        }
    }

    /**
     * GROUP BY ALL has no elements. WITH ROLLUP and WITH CUBE arrive as one element.
     *
     * @param listed the keys that Hive's form names before GROUPING SETS
     */
    record GroupBy(List<Grouping> elements, List<Term> listed) {}

    /** An element of GROUP BY. */
    sealed interface Grouping {
        /** Keys that go together: one at the top level, any number inside the other kinds. */
        record Keys(List<Term> terms) implements Grouping {}

        record Rollup(List<Keys> levels) implements Grouping {}

        record Cube(List<Keys> dimensions) implements Grouping {}

        record Sets(List<Grouping> sets) implements Grouping {}
    }
}
