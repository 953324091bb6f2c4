package io.deltajdbc.log.action;

import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Statistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A data file of a table, less the rows that its deletion vector names.
 *
 * @param baseRowId the row id of its first row; a new file gets one, and its commit version, when it is committed
 */
public record AddFile(
        String path,
        PartitionValues partitionValues,
        long size,
        long modificationTime,
        boolean dataChange,
        Statistics statistics,
        @Nullable DeletionVector deletionVector,
        @Nullable Long baseRowId,
        @Nullable Long defaultRowCommitVersion,
        OtherFields other)
        implements FileAction {
    /** A file of new rows. */
    public static AddFile of(
            String path, PartitionValues partitionValues, long size, long modificationTime, Statistics statistics) {
        return new AddFile(
                path, partitionValues, size, modificationTime, true, statistics, null, null, null, OtherFields.NONE);
    }

    /** The rows that are not deleted, if the statistics tell. Another writer's may be wrong. */
    public OptionalLong liveRows() {
        OptionalLong rows = statistics.rowCount();
        return rows.isEmpty() || deletionVector == null
                ? rows
                : OptionalLong.of(rows.getAsLong() - deletionVector.cardinality());
    }

    /** The {@link #liveRows}, if they are certain enough to decide an answer. */
    public OptionalLong certainLiveRows() {
        return statistics.isOwn() ? liveRows() : OptionalLong.empty();
    }

    /** The live rows of the files whose statistics tell, which may be fewer than there are. */
    public static long knownRows(List<AddFile> files) {
        return files.stream().mapToLong(file -> file.liveRows().orElse(0)).sum();
    }

    public Optional<String> tag(String name) {
        return other.values().get("tags") instanceof Map<?, ?> tags && tags.get(name) instanceof String value
                ? Optional.of(value)
                : Optional.empty();
    }

    /** The action that takes this file's rows out of the table. */
    public RemoveFile remove() {
        return new RemoveFile(
                path,
                partitionValues,
                size,
                System.currentTimeMillis(),
                true,
                statistics,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                other.only("tags"));
    }

    public AddFile withDataChange() {
        return withDataChange(true);
    }

    public AddFile withoutDataChange() {
        return withDataChange(false);
    }

    /**
     * The same file with more rows deleted. Stage it together with this one's {@link #remove}.
     *
     * @param rowCount the rows in the Parquet file, which the protocol demands of a file with a vector
     */
    public AddFile withDeletionVector(DeletionVector vector, long rowCount) {
        return new AddFile(
                path,
                partitionValues,
                size,
                modificationTime,
                true,
                statistics.widened(rowCount),
                vector,
                baseRowId,
                defaultRowCommitVersion,
                other);
    }

    /** The same file as another table names it. That table gives its rows ids of its own. */
    public AddFile withPaths(String newPath, @Nullable DeletionVector newVector) {
        return new AddFile(
                newPath, partitionValues, size, modificationTime, dataChange, statistics, newVector, null, null, other);
    }

    public AddFile withStatistics(Statistics newStatistics) {
        return new AddFile(
                path,
                partitionValues,
                size,
                modificationTime,
                dataChange,
                newStatistics,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                other);
    }

    public AddFile withTag(String name, String value) {
        Map<Object, @Nullable Object> tags = new LinkedHashMap<>();
        if (other.values().get("tags") instanceof Map<?, ?> present) {
            tags.putAll(present);
        }
        tags.put(name, value);
        return withOther(other.with("tags", tags));
    }

    /** Marks a file that OPTIMIZE has clustered. */
    public AddFile withClusteringProvider(String provider) {
        return withOther(other.with("clusteringProvider", provider));
    }

    public boolean isClustered() {
        return other.values().get("clusteringProvider") != null;
    }

    public AddFile withRowIds(long firstRowId, long commitVersion) {
        return new AddFile(
                path,
                partitionValues,
                size,
                modificationTime,
                dataChange,
                statistics,
                deletionVector,
                firstRowId,
                commitVersion,
                other);
    }

    private AddFile withDataChange(boolean changes) {
        return new AddFile(
                path,
                partitionValues,
                size,
                modificationTime,
                changes,
                statistics,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                other);
    }

    private AddFile withOther(OtherFields fields) {
        return new AddFile(
                path,
                partitionValues,
                size,
                modificationTime,
                dataChange,
                statistics,
                deletionVector,
                baseRowId,
                defaultRowCommitVersion,
                fields);
    }

    /** Two actions are equal if they add the same rows: the same file under the same deletion vector. */
    @Override
    public boolean equals(Object object) {
        return object instanceof AddFile file
                && path.equals(file.path)
                && Objects.equals(deletionVector, file.deletionVector);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }
}
