package io.deltajdbc.engine.render;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.DeletionVectors;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import java.util.List;
import org.roaringbitmap.longlong.LongIterator;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/**
 * The rows that deletion vectors cover, each as one number made of its file's index and its position. While they are
 * few, a join with them beats {@link Host#liveRows}, for which the executor's threads enter the JVM for every chunk.
 */
final class DeletedRows implements RowCursor {
    private static final int FEWEST_ROWS_PER_DELETED = 16;
    private static final int POSITION_BITS = 36;
    /** Told their true number, the optimizer might hold the table's rows in memory instead of these. */
    private static final long ESTIMATED_COUNT = 1;

    private final DeltaLog log;
    private final List<AddFile> files;
    private LongIterator positions = new Roaring64NavigableMap().getLongIterator();
    private int file = -1;
    private long position;

    private DeletedRows(DeltaLog log, List<AddFile> files) {
        this.log = log;
        this.files = files;
    }

    static boolean areFew(List<AddFile> files) {
        long storedRows = files.stream()
                .mapToLong(file -> file.statistics().rowCount().orElse(0))
                .sum();
        long deleted = files.stream()
                .map(AddFile::deletionVector)
                .mapToLong(vector -> vector == null ? 0 : vector.cardinality())
                .sum();
        return deleted > 0 && deleted <= storedRows / FEWEST_ROWS_PER_DELETED && storedRows < 1L << POSITION_BITS;
    }

    /** What must follow a scan of these files in the FROM clause to leave their deleted rows out. */
    static String antiJoin(DeltaLog log, List<AddFile> files, Host host, Aliases aliases) {
        String rows = host.rows(List.of(PrimitiveType.BIGINT), ESTIMATED_COUNT, () -> new DeletedRows(log, files));
        String number = aliases.fresh("p");
        String start = files.size() == 1
                ? ""
                : Sql.cast(FileScan.FILE_INDEX, PrimitiveType.BIGINT) + " * " + (1L << POSITION_BITS) + " + ";
        return " ANTI JOIN " + rows + " AS " + aliases.fresh("t") + "(" + number + ") ON " + start + FileScan.ROW_INDEX
                + " = " + number;
    }

    @Override
    public boolean next() {
        while (!positions.hasNext()) {
            if (file + 1 == files.size()) {
                return false;
            }
            positions = DeletionVectors.read(log, files.get(++file)).getLongIterator();
        }
        position = positions.next();
        return true;
    }

    @Override
    public Object get(int column) {
        return ((long) file << POSITION_BITS) + position;
    }

    @Override
    public void close() {}
}
