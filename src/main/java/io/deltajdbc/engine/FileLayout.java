package io.deltajdbc.engine;

import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.types.StructType;

/**
 * Where and how rows become data files. The rows have a column for each field of the table's schema, then one for each
 * extra field.
 *
 * @param folder the table's folder, or one inside it such as {@code _change_data}; it is made if it is missing
 * @param extra columns that are stored under their plain names, without field ids or statistics
 * @param targetFileSize in bytes
 */
public record FileLayout(
        Storage storage, Location folder, Metadata metadata, StructType extra, long targetFileSize, Packing packing) {
    public enum Packing {
        /** One file for each partition, where that fits. */
        FEW_FILES,
        /** Each thread writes files of its own, if the rows are neither sorted nor partitioned. */
        PER_THREAD
    }
}
