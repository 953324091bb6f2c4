package io.deltajdbc.log.action;

import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Statistics;
import org.jspecify.annotations.Nullable;

/** A file of the change feed. If a commit has any, they alone tell its changes. */
public record ChangeFile(String path, PartitionValues partitionValues, long size) implements FileAction {
    public static final String FOLDER = "_change_data";

    @Override
    public @Nullable DeletionVector deletionVector() {
        return null;
    }

    @Override
    public boolean dataChange() {
        return false;
    }

    /** The file in the form that a scan takes. */
    public AddFile asAddFile() {
        return AddFile.of(path, partitionValues, size, 0, Statistics.NONE);
    }
}
