package io.deltajdbc.engine.run;

import io.deltajdbc.engine.duckdb.RawChunk;
import io.deltajdbc.engine.duckdb.RawScalarFunction;
import io.deltajdbc.engine.duckdb.RawVector;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.DeletionVectors;
import io.deltajdbc.log.snapshot.DeltaLog;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The executor function that applies deletion vectors: given a scan, a file and a row position, it says whether the row
 * is still there.
 */
final class LiveRows implements RawScalarFunction {
    static final String NAME = "is_live";

    private final Map<Long, Vectors> scans = new ConcurrentHashMap<>();
    private final CallbackFailures failures;

    LiveRows(CallbackFailures failures) {
        this.failures = failures;
    }

    /** Serves the files' vectors under the number until the returned action is run. */
    Runnable offer(long number, DeltaLog log, List<AddFile> files) {
        scans.put(number, new Vectors(log, files));
        return () -> scans.remove(number);
    }

    @Override
    public void apply(RawChunk arguments, RawVector result) {
        int rows = arguments.size();
        if (rows == 0) {
            return;
        }
        Vectors vectors = Objects.requireNonNull(
                scans.get(arguments.vector(0).data(1, Long.BYTES).getLong(0)), "the query has ended");
        ByteBuffer files = arguments.vector(1).data(rows, Long.BYTES);
        ByteBuffer positions = arguments.vector(2).data(rows, Long.BYTES);
        byte[] live = new byte[rows];
        for (int row = 0; row < rows; ) {
            long file = files.getLong(row * Long.BYTES);
            BitSet deleted = vectors.deleted((int) file);
            for (; row < rows && files.getLong(row * Long.BYTES) == file; row++) {
                live[row] = (byte) (deleted.get(Math.toIntExact(positions.getLong(row * Long.BYTES))) ? 0 : 1);
            }
        }
        result.data(rows, 1).put(live);
    }

    @Override
    public String report(Throwable failure) {
        return failures.report(failure);
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    /** Reads each vector when its file is reached, and keeps those of the files that are being read. */
    private static final class Vectors {
        private static final int KEPT = 4 * Runtime.getRuntime().availableProcessors();

        private final DeltaLog log;
        private final List<AddFile> files;
        private final Map<Integer, BitSet> recent = new ConcurrentHashMap<>();

        Vectors(DeltaLog log, List<AddFile> files) {
            this.log = log;
            this.files = files;
        }

        BitSet deleted(int file) {
            if (recent.size() > 2 * KEPT) {
                recent.keySet().removeIf(other -> Math.abs(other - file) > KEPT / 2);
            }
            return recent.computeIfAbsent(file, this::read);
        }

        private BitSet read(int file) {
            BitSet deleted = new BitSet();
            DeletionVectors.read(log, files.get(file)).forEach(position -> deleted.set(Math.toIntExact(position)));
            return deleted;
        }
    }
}
