package io.deltajdbc.cluster.connect;

import io.deltajdbc.types.RowCursor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A query's rows, of which one batch at a time is held. */
final class StreamedRows implements RowCursor {
    private final SparkSession.Operation operation;
    private final Runnable cancellationCheck;
    private ArrowBatch batch;
    private int row = -1;

    StreamedRows(SparkSession.Operation operation, ArrowBatch first, Runnable cancellationCheck) {
        this.operation = operation;
        this.batch = first;
        this.cancellationCheck = cancellationCheck;
    }

    @Override
    public boolean next() {
        try {
            cancellationCheck.run();
            while (row + 1 == batch.rowCount()) {
                Optional<ArrowBatch> next = operation.nextBatch(cancellationCheck);
                if (next.isEmpty()) {
                    return false;
                }
                batch = next.get();
                row = -1;
            }
            row++;
            return true;
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    @Override
    public @Nullable Object get(int column) {
        return batch.get(column, row);
    }

    @Override
    public void close() {
        operation.close();
    }
}
