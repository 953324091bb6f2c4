package io.deltajdbc.command.maintenance;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.DeletionVector;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The row that OPTIMIZE and REORG answer with. It has all of Spark's fields, with zeros for those about a cluster. */
final class OptimizeMetrics {
    private static final String SIZES =
            "STRUCT<min: BIGINT, max: BIGINT, avg: DOUBLE, totalFiles: BIGINT, totalSize: BIGINT>";
    private static final String Z_FILES = "STRUCT<num: BIGINT, size: BIGINT>";
    private static final String CUBE_FILES = "STRUCT<numFiles: BIGINT, size: BIGINT>";
    static final StructType COLUMNS = Parser.schema("""
            path STRING,
            metrics STRUCT<
              numFilesAdded: BIGINT, numFilesRemoved: BIGINT, filesAdded: %1$s, filesRemoved: %1$s,
              partitionsOptimized: BIGINT,
              zOrderStats: STRUCT<strategyName: STRING, inputCubeFiles: %2$s, inputOtherFiles: %2$s,
                inputNumCubes: BIGINT, mergedFiles: %2$s, numOutputCubes: BIGINT, mergedNumCubes: BIGINT>,
              clusteringStats: STRUCT<inputZCubeFiles: %3$s, inputOtherFiles: %3$s, inputNumZCubes: BIGINT,
                mergedFiles: %3$s, numOutputZCubes: BIGINT>,
              numBins: BIGINT, numBatches: BIGINT, totalConsideredFiles: BIGINT, totalFilesSkipped: BIGINT,
              preserveInsertionOrder: BOOLEAN,
              numFilesSkippedToReduceWriteAmplification: BIGINT, numBytesSkippedToReduceWriteAmplification: BIGINT,
              startTimeMs: BIGINT, endTimeMs: BIGINT, totalClusterParallelism: BIGINT, totalScheduledTasks: BIGINT,
              autoCompactParallelismStats: STRUCT<
                maxClusterActiveParallelism: BIGINT, minClusterActiveParallelism: BIGINT,
                maxSessionActiveParallelism: BIGINT, minSessionActiveParallelism: BIGINT>,
              deletionVectorStats: STRUCT<numDeletionVectorsRemoved: BIGINT, numDeletionVectorRowsRemoved: BIGINT>,
              numTableColumns: BIGINT, numTableColumnsWithStats: BIGINT>
            """.formatted(SIZES, Z_FILES, CUBE_FILES));

    private final TargetTable table;
    private final List<AddFile> considered;
    private final long began = System.currentTimeMillis();
    private boolean zOrdered;
    private boolean clustered;

    OptimizeMetrics(TargetTable table, List<AddFile> considered) {
        this.table = table;
        this.considered = considered;
    }

    void zOrdered() {
        zOrdered = true;
    }

    void clustered() {
        clustered = true;
    }

    CommandOutput of(FileRewrite done) {
        List<AddFile> removed = done.removed();
        long bins = done.bins().size();
        List<DeletionVector> vectors = removed.stream()
                .map(AddFile::deletionVector)
                .filter(Objects::nonNull)
                .toList();
        List<@Nullable Object> metrics = struct(
                (long) done.added().size(),
                (long) removed.size(),
                sizes(done.added()),
                sizes(removed),
                (long) BinPacking.byPartition(table, removed).size(),
                zOrdered ? struct("all", total(List.of()), total(removed), 0L, total(removed), bins, null) : null,
                clustered ? clusteringStatistics(removed, bins) : null,
                bins,
                Math.min(1, bins),
                (long) considered.size(),
                (long) considered.size() - removed.size(),
                false,
                0L,
                0L,
                began,
                System.currentTimeMillis(),
                0L,
                0L,
                null,
                struct(
                        (long) vectors.size(),
                        vectors.stream().mapToLong(DeletionVector::cardinality).sum()),
                (long) table.schema().size(),
                (long) table.snapshot().statisticsColumns().size());
        return new CommandOutput(
                COLUMNS,
                List.of(List.of(CommandOutput.path(table.transaction().log().location()), metrics)));
    }

    private List<@Nullable Object> clusteringStatistics(List<AddFile> removed, long bins) {
        return struct(
                total(considered.stream().filter(AddFile::isClustered).toList()),
                total(considered.stream().filter(file -> !file.isClustered()).toList()),
                ZCubes.count(considered),
                total(removed),
                bins);
    }

    private static List<@Nullable Object> sizes(List<AddFile> files) {
        LongSummaryStatistics sizes = files.stream().mapToLong(AddFile::size).summaryStatistics();
        return struct(
                files.isEmpty() ? null : sizes.getMin(),
                files.isEmpty() ? null : sizes.getMax(),
                sizes.getAverage(),
                sizes.getCount(),
                sizes.getSum());
    }

    private static List<@Nullable Object> total(List<AddFile> files) {
        return struct((long) files.size(), WriteReport.bytes(files));
    }

    private static List<@Nullable Object> struct(@Nullable Object... fields) {
        return Arrays.asList(fields);
    }
}
