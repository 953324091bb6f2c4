package io.deltajdbc.engine;

import io.deltajdbc.engine.parquet.RowGroups;
import io.deltajdbc.engine.parquet.Splice;
import io.deltajdbc.engine.render.FileColumns;
import io.deltajdbc.engine.render.Host;
import io.deltajdbc.engine.render.Sql;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.StructType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * New values for some columns in some row groups of a file.
 *
 * @param groups for each group's number all its rows, with a column for each field and then the row's position
 * @param threads how many groups are encoded at once
 */
public record FilePatch(
        RowGroups original,
        PartitionValues partition,
        StructType fields,
        SortedMap<Integer, Relation> groups,
        int threads) {

    /** Empty if the original stores one of the fields in another way than it would be stored now. */
    Optional<WrittenFile> write(Execution execution, FileLayout layout) {
        StagingFiles staging = new StagingFiles(execution, layout);
        return staging.publish(() -> stage(execution, layout, staging)).stream().findFirst();
    }

    private List<StagingFiles.StagedFile> stage(Execution execution, FileLayout layout, StagingFiles staging) {
        SortedMap<Integer, Path> parts = new TreeMap<>();
        List<Runnable> encodings = new ArrayList<>();
        groups.forEach((group, rows) -> {
            Path part = staging.newPath();
            parts.put(group, part);
            String oneGroup = ", ROW_GROUP_SIZE " + 2 * (original.start(group + 1) - original.start(group));
            encodings.add(() -> staging.copy(
                    rows,
                    host -> select(execution.render(rows, host), layout, host),
                    fields,
                    part,
                    StagingFiles.ONE_FILE + oneGroup,
                    none -> partition));
        });
        Workers.runAll(encodings, threads);

        Splice splice = new Splice(original, groups.size() == original.count());
        for (Map.Entry<Integer, Path> part : parts.entrySet()) {
            if (!splice.replace(part.getKey(), part.getValue())) {
                staging.removeIf(path -> true);
                return List.of();
            }
        }
        Path whole = staging.newPath();
        splice.writeTo(whole, execution::checkNotCancelled);
        staging.removeIf(path -> !path.equals(whole));
        return List.of(new StagingFiles.StagedFile(whole, whole.toFile().length(), original.rowCount(), partition));
    }

    private String select(String query, FileLayout layout, Host host) {
        return "SELECT "
                + new FileColumns(layout.metadata().columnMapping(), host).selectList(fields, index -> "t.v" + index)
                + " FROM (" + query + ") AS t("
                + Sql.list(fields.size() + 1, index -> "v" + index) + ") ORDER BY t.v" + fields.size();
    }
}
