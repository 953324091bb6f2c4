package io.deltajdbc.load;

import io.deltajdbc.storage.Location;
import io.deltajdbc.types.RowCursor;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of several files, of which one is open at a time. After a row's own columns comes the index of its file. */
final class ChainedRows implements RowCursor {
    private final Iterator<Location> files;
    private final Function<Location, RowCursor> open;
    private final int width;
    private long index = -1;
    private RowCursor current = RowCursor.of(List.of());

    ChainedRows(List<Location> files, int width, Function<Location, RowCursor> open) {
        this.files = files.iterator();
        this.width = width;
        this.open = open;
    }

    @Override
    public boolean next() {
        while (!current.next()) {
            if (!files.hasNext()) {
                return false;
            }
            current.close();
            index++;
            current = open.apply(files.next());
        }
        return true;
    }

    @Override
    public @Nullable Object get(int column) {
        return column == width ? index : current.get(column);
    }

    @Override
    public void close() {
        current.close();
    }
}
