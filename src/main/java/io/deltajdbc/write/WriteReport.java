package io.deltajdbc.write;

import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.ChangeFile;
import io.deltajdbc.log.commit.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a statement did to a table.
 *
 * @param editedRows the rows that each edit took, in the order of the edits
 * @param deletedRows those of whole files included
 * @param written the new data files
 * @param removed the files that left the table
 * @param masked the files that stay under a new deletion vector
 * @param replacedVectors how many of those had a vector before
 * @param returned the result of RETURNING, if the statement has one
 */
public record WriteReport(
        long insertedRows,
        long updatedRows,
        long deletedRows,
        List<Long> editedRows,
        List<AddFile> written,
        List<AddFile> removed,
        List<AddFile> masked,
        long replacedVectors,
        List<ChangeFile> changeFiles,
        GeneratedKeys keys,
        @Nullable StoredRows returned,
        long scanMillis,
        long rewriteMillis) {
    public long writtenRows() {
        return rows(written);
    }

    static long rows(List<AddFile> written) {
        return written.stream().mapToLong(file -> file.liveRows().orElseThrow()).sum();
    }

    public long copiedRows() {
        return writtenRows() - insertedRows - updatedRows;
    }

    public long removedVectors() {
        return replacedVectors
                + removed.stream().filter(file -> file.deletionVector() != null).count();
    }

    public static long bytes(List<AddFile> files) {
        return files.stream().mapToLong(AddFile::size).sum();
    }

    /** Adds the metrics of a write, which INSERT and CREATE TABLE AS SELECT share. */
    public Operation withOutputMetrics(Operation operation) {
        return operation
                .withMetric("numFiles", written.size())
                .withMetric("numOutputRows", writtenRows())
                .withMetric("numOutputBytes", bytes(written));
    }
}
