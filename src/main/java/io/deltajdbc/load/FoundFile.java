package io.deltajdbc.load;

import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import java.util.List;

/**
 * A file to read.
 *
 * @param partition the {@code key=value} folders between the folder that the user named and the file
 */
record FoundFile(FileStatus status, List<PartitionFolder> partition) {
    record PartitionFolder(String key, String value) {}

    Location location() {
        return status.location();
    }
}
