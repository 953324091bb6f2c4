package io.deltajdbc.write.feed;

import io.deltajdbc.types.RowCursor;
import java.util.List;
import org.roaringbitmap.longlong.LongIterator;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** A row for each member of some bitmaps: the bitmap's number, then the member. */
final class PositionCursor implements RowCursor {
    private final List<Roaring64NavigableMap> bitmaps;
    private LongIterator members = new Roaring64NavigableMap().getLongIterator();
    private int bitmap = -1;
    private long member;

    PositionCursor(List<Roaring64NavigableMap> bitmaps) {
        this.bitmaps = bitmaps;
    }

    @Override
    public boolean next() {
        while (!members.hasNext()) {
            if (bitmap + 1 == bitmaps.size()) {
                return false;
            }
            members = bitmaps.get(++bitmap).getLongIterator();
        }
        member = members.next();
        return true;
    }

    @Override
    public Object get(int column) {
        return column == 0 ? (long) bitmap : member;
    }

    @Override
    public void close() {}
}
