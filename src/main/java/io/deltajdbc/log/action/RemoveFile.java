package io.deltajdbc.log.action;

import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Removes a file from a table. It stays in the log as a tombstone, from which VACUUM learns when it was removed.
 *
 * @param size {@link #UNKNOWN_SIZE} if an old writer left it out; the partition values are then missing too
 */
public record RemoveFile(
        String path,
        PartitionValues partitionValues,
        long size,
        long deletionTimestamp,
        boolean dataChange,
        Statistics statistics,
        @Nullable DeletionVector deletionVector,
        @Nullable Long baseRowId,
        @Nullable Long defaultRowCommitVersion,
        OtherFields other)
        implements FileAction {
    public static final long UNKNOWN_SIZE = -1;

    public RemoveFile withoutDataChange() {
        return new RemoveFile(
                path,
                partitionValues,
                size,
                deletionTimestamp,
                false,
                statistics,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                other);
    }

    /** The file as it was before its removal, to scan. */
    public AddFile asAddFile() {
        return new AddFile(
                path,
                partitionValues,
                size,
                deletionTimestamp,
                dataChange,
                statistics,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                other);
    }

    /** Without what only readers of the commit need. */
    public RemoveFile asTombstone() {
        return new RemoveFile(
                path,
                partitionValues,
                size,
                deletionTimestamp,
                dataChange,
                Statistics.NONE,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                other.without("tags"));
    }
}
