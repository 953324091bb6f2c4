package io.deltajdbc.session;

import io.deltajdbc.command.OutputColumn;
import io.deltajdbc.command.Result;
import io.deltajdbc.transaction.Journal;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.RowCursor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Passes a result's rows on, and keeps those that the application has moved to, while they are few. */
final class SeenRows implements RowCursor {
    private static final int MOST_VALUES = 100_000;
    private static final int BYTES_PER_VALUE = 64;

    private final List<DataType> types;
    private final int width;
    private final Journal journal;
    private @Nullable List<List<@Nullable Object>> seen = new ArrayList<>();
    private long weight;
    private boolean reachedEnd;
    private volatile RowCursor rows;
    private volatile boolean closed;

    SeenRows(Result.Rows result, Journal journal) {
        this.rows = result.cursor();
        this.types = typesOf(result);
        this.width = types.size();
        this.journal = journal;
    }

    @Override
    public synchronized boolean next() {
        boolean found = rows.next();
        if (seen != null) {
            keep(found);
        }
        return found;
    }

    @Override
    public @Nullable Object get(int column) {
        return rows.get(column);
    }

    @Override
    public void close() {
        closed = true;
        rows.close();
    }

    /**
     * Tells whether an application that read as far in another result would have seen the same. The rows that it has yet to
     * read then come from that result, since a cursor outlasts the commit. Otherwise that result is closed.
     *
     * @param ordered false if the query leaves the order open, so that a whole result may come in another
     */
    synchronized boolean continueIn(Result.Rows other, boolean ordered) {
        RowCursor unneeded = other.cursor();
        try {
            if (!types.equals(typesOf(other)) || !wouldBeSeenIn(other.cursor(), ordered)) {
                return false;
            }
            unneeded = rows;
            rows = other.cursor();
            if (closed) {
                rows.close();
            }
            return true;
        } finally {
            unneeded.close();
        }
    }

    private static List<DataType> typesOf(Result.Rows result) {
        return result.columns().stream().map(OutputColumn::type).toList();
    }

    private boolean wouldBeSeenIn(RowCursor other, boolean ordered) {
        List<List<@Nullable Object>> first = seen;
        if (first == null) {
            return false;
        }
        List<List<@Nullable Object>> again = new ArrayList<>();
        while (again.size() < first.size() + (reachedEnd ? 1 : 0) && other.next()) {
            again.add(row(other));
        }
        return again.equals(first) || (reachedEnd && !ordered && counts(again).equals(counts(first)));
    }

    private void keep(boolean found) {
        if (!found) {
            reachedEnd = true;
            return;
        }
        List<@Nullable Object> row = row(rows);
        long added = weightOf(row);
        weight += added;
        if (seen != null && weight <= MOST_VALUES && journal.makeRoom(added)) {
            seen.add(row);
        } else {
            seen = null;
        }
    }

    private List<@Nullable Object> row(RowCursor cursor) {
        List<@Nullable Object> row = new ArrayList<>(width);
        for (int column = 0; column < width; column++) {
            row.add(comparable(cursor.get(column)));
        }
        return row;
    }

    /** In values, of which a long one counts as many, so that streaming large objects does not fill the heap. */
    private static long weightOf(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return Math.max(1, list.stream().mapToLong(SeenRows::weightOf).sum());
        }
        int length =
                value instanceof String text ? text.length() : value instanceof ByteBuffer bytes ? bytes.limit() : 0;
        return 1L + length / BYTES_PER_VALUE;
    }

    /** A form whose {@code equals} goes by content, and which the application cannot change. */
    private static @Nullable Object comparable(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes.clone());
        }
        if (value instanceof Map<?, ?> map) {
            return comparable(List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values())));
        }
        return value instanceof List<?> list
                ? list.stream().map(SeenRows::comparable).toList()
                : value;
    }

    private static Map<List<@Nullable Object>, Long> counts(List<List<@Nullable Object>> rows) {
        return rows.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
    }
}
