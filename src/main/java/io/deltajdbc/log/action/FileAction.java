package io.deltajdbc.log.action;

import io.deltajdbc.log.schema.PartitionValues;
import org.jspecify.annotations.Nullable;

/** An action about one Parquet file. {@code DeltaLog.locate} finds the file. */
public sealed interface FileAction extends Action permits AddFile, RemoveFile, ChangeFile {
    /** A percent-encoded URI reference, as {@code DeltaLog.pathOf} makes them. */
    String path();

    PartitionValues partitionValues();

    long size();

    @Nullable
    DeletionVector deletionVector();

    /** False if the table's rows stay the same and are only stored differently. */
    boolean dataChange();
}
