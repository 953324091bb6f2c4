package io.deltajdbc.types;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows, read once from first to last. Columns count from zero, and values have the classes of {@link TypeKind}. */
public interface RowCursor extends AutoCloseable {
    /** Moves to the next row, if there is one. */
    boolean next();

    @Nullable
    Object get(int column);

    /** Frees what the cursor holds. It may be called more than once. */
    @Override
    void close();

    /** Reads the remaining rows, closes the cursor, and tells how many there were. */
    default long drain() {
        try (RowCursor rows = this) {
            long count = 0;
            while (rows.next()) {
                count++;
            }
            return count;
        }
    }

    static RowCursor of(Iterable<? extends List<? extends @Nullable Object>> rows) {
        Iterator<? extends List<? extends @Nullable Object>> remaining = rows.iterator();
        return new RowCursor() {
            private @Nullable List<? extends @Nullable Object> row;

            @Override
            public boolean next() {
                row = remaining.hasNext() ? remaining.next() : null;
                return row != null;
            }

            @Override
            public @Nullable Object get(int column) {
                return Objects.requireNonNull(row, "the cursor is not on a row").get(column);
            }

            @Override
            public void close() {}
        };
    }
}
