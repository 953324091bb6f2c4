package io.deltajdbc.engine.duckdb;

import java.util.List;

/** A table function in Java, of one BIGINT that says which rows are meant. One thread at a time reads a scan. */
public interface RawTableFunction {
    /** One pass over the rows. */
    @FunctionalInterface
    interface Scan {
        /** Leaves the chunk empty at the end. */
        void fill(RawChunk chunk);
    }

    List<RawType> columns(long argument);

    long estimatedRows(long argument);

    Scan open(long argument);

    /** The message with which the query fails. */
    String report(Throwable failure);
}
