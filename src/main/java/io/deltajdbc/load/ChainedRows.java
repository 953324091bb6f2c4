package io.deltajdbc.load;

import io.deltajdbc.storage.Location;
import io.deltajdbc.types.RowCursor;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of several files, of which one is open at a time. */
final class ChainedRows implements RowCursor {
    private final Iterator<Location> files;
    private final Function<Location, RowCursor> open;
    private RowCursor current = RowCursor.of(List.of());

    ChainedRows(List<Location> files, Function<Location, RowCursor> open) {
        this.files = files.iterator();
        this.open = open;
    }

    @Override
    public boolean next() {
        while (!current.next()) {
            if (!files.hasNext()) {
                return false;
            }
            current.close();
            current = open.apply(files.next());
        }
        return true;
    }

    @Override
    public @Nullable Object get(int column) {
        return current.get(column);
    }

    @Override
    public void close() {
        current.close();
    }
}
