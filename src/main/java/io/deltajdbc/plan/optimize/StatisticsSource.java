package io.deltajdbc.plan.optimize;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.PartitionValues;
import org.jspecify.annotations.Nullable;

/** The column ranges and partition values that the log has for one file, or for a block of files. */
interface StatisticsSource {
    Range range(LeafColumn column);

    /** Null if the rows are of several partitions. */
    @Nullable
    PartitionValues partition();

    /** A file of which only the partition is known. */
    record OfPartition(PartitionValues partition) implements StatisticsSource {
        @Override
        public Range range(LeafColumn column) {
            return Range.ANY;
        }
    }

    record OfFile(AddFile file) implements StatisticsSource {
        @Override
        public Range range(LeafColumn column) {
            return range(file.statistics().bounds(column), column);
        }

        /** The same for a range that the caller keeps, so that the file need not. */
        Range rangeOnce(LeafColumn column) {
            return range(file.statistics().readBounds(column), column);
        }

        @Override
        public PartitionValues partition() {
            return file.partitionValues();
        }

        private Range range(Bounds bounds, LeafColumn column) {
            Long nulls = bounds.nullCount();
            // With deleted rows, only "none" and "all" still tell anything about the nulls.
            boolean onlyNulls =
                    nulls != null && nulls == file.statistics().rowCount().orElse(-1) && bounds.minimum() == null;
            return new Range(
                    bounds.minimum(),
                    bounds.maximum(),
                    !onlyNulls,
                    nulls == null || nulls > 0,
                    column.type().kind().isFloating());
        }
    }
}
