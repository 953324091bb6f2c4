package io.deltajdbc.catalog;

import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.Names;
import java.util.List;

/**
 * A table's name and its log, which has not been read.
 *
 * @param name the schema and the name, or {@code delta} and the path as the user wrote it
 */
public record Table(List<String> name, DeltaLog log) {
    public Table {
        name = List.copyOf(name);
    }

    public Location location() {
        return log.location();
    }

    @Override
    public String toString() {
        return Names.dotted(name);
    }
}
