package io.deltajdbc.command.maintenance;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.write.DataFiles;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves rows from some files to others without changing any. Streams and the change feed pass over such a version, and
 * it conflicts only with changes to the very files that it replaces.
 */
final class FileRewrite {
    private final TargetTable table;
    private final Execution execution;
    private final List<List<AddFile>> bins = new ArrayList<>();
    private final List<AddFile> added = new ArrayList<>();

    FileRewrite(TargetTable table, Execution execution) {
        this.execution = execution;
        this.table = table;
    }

    /** The files' rows with their lineage, as {@link DataFiles#rewrite} takes them. */
    Scan scan(List<AddFile> bin) {
        return table.scan(bin, DataFiles.lineage(table));
    }

    /** Puts a bin's rows in one file, in the order that they have. */
    void compact(List<AddFile> bin) {
        // Room to spare, since another writer's files may have been compressed better.
        replace(
                bin,
                new DataFiles(table, execution, Math.max(1L << 20, 4 * WriteReport.bytes(bin))).rewrite(scan(bin)));
    }

    void replace(List<AddFile> bin, List<AddFile> replacements) {
        bins.add(bin);
        added.addAll(replacements);
    }

    List<List<AddFile>> bins() {
        return bins;
    }

    List<AddFile> removed() {
        return bins.stream().flatMap(List::stream).toList();
    }

    List<AddFile> added() {
        return added;
    }

    void finish(Operation operation) {
        List<AddFile> removed = removed();
        table.transaction().readFiles(removed);
        table.stage(
                removed.stream().map(file -> file.remove().withoutDataChange()).toList());
        table.stage(added.stream().map(AddFile::withoutDataChange).toList());

        List<Long> sizes = added.stream().map(AddFile::size).sorted().toList();
        table.record(operation
                .withMetric("numAddedFiles", added.size())
                .withMetric("numAddedBytes", WriteReport.bytes(added))
                .withMetric("numRemovedFiles", removed.size())
                .withMetric("numRemovedBytes", WriteReport.bytes(removed))
                .withMetric(
                        "numDeletionVectorsRemoved",
                        removed.stream()
                                .filter(file -> file.deletionVector() != null)
                                .count())
                .withMetric("minFileSize", percentile(sizes, 0))
                .withMetric("p25FileSize", percentile(sizes, 25))
                .withMetric("p50FileSize", percentile(sizes, 50))
                .withMetric("p75FileSize", percentile(sizes, 75))
                .withMetric("maxFileSize", percentile(sizes, 100)));
    }

    private static long percentile(List<Long> sorted, int percent) {
        return sorted.isEmpty() ? 0 : sorted.get(Math.min(sorted.size() - 1, sorted.size() * percent / 100));
    }
}
