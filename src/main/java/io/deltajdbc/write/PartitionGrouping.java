package io.deltajdbc.write;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Partitioning;
import java.time.ZoneId;

/** Tells which files share a partition, although their writers may have spelled its values differently. */
public final class PartitionGrouping {
    private final Partitioning partitioning;
    private final ZoneId zone;

    public PartitionGrouping(TargetTable table) {
        this.partitioning = table.metadata().partitioning();
        this.zone = table.settings().zone();
    }

    public PartitionValues of(AddFile file) {
        return partitioning.encode(partitioning.values(file.partitionValues(), zone));
    }
}
