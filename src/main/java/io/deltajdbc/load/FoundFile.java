package io.deltajdbc.load;

import io.deltajdbc.storage.Location;
import java.util.List;

/**
 * A file to read.
 *
 * @param partition the {@code key=value} folders between the folder that the user named and the file
 */
record FoundFile(Location location, List<PartitionFolder> partition) {
    record PartitionFolder(String key, String value) {}
}
