package io.deltajdbc.command.maintenance;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.DeletionVector;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.PartitionGrouping;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses files, and groups them into bins that are each rewritten as one. */
final class BinPacking {
    /** A file is worth rewriting, whatever its size, once more than one of so many rows is deleted. */
    private static final int ROWS_PER_TOLERATED_DELETION = 20;

    private BinPacking() {}

    /** The files of the partitions for which a WHERE clause is true. */
    static List<AddFile> filesWhere(TargetTable table, Execution execution, @Nullable SqlText<Term> where) {
        Scan scan = table.scan(table.snapshot().files(), List.of(Scan.Virtual.FILE_INDEX));
        if (where == null) {
            return scan.files();
        }
        Expression condition = table.binder().condition(where.tree(), table.scope(null, scan.data()), "WHERE");
        for (Column column : Expressions.columns(condition)) {
            if (!table.metadata().partitioning().contains(column.name())) {
                throw ErrorCode.INVALID_STATEMENT.exception(
                        "This WHERE chooses whole partitions, but %s is not a partition column of %s, whose partition"
                                + " columns are %s.",
                        column.name(), table, table.metadata().partitionColumns());
            }
        }
        Predicate<AddFile> certain = table.pruner().allMatch(scan, condition);
        List<AddFile> possible = scan.files().stream()
                .filter(table.pruner().mayMatch(scan, condition))
                .toList();
        List<AddFile> doubtful = possible.stream().filter(certain.negate()).toList();
        Set<AddFile> confirmed = new HashSet<>();
        if (!doubtful.isEmpty()) {
            Relation matching = new Relation.Distinct(Plans.keep(
                    Plans.filter(Plans.withFiles(scan, doubtful), condition),
                    List.of(Plans.fact(scan, Scan.Virtual.FILE_INDEX))));
            try (RowCursor cursor = execution.stream(matching)) {
                while (cursor.next()) {
                    confirmed.add(doubtful.get(Math.toIntExact(Plans.number(cursor, 0))));
                }
            }
        }
        return possible.stream().filter(certain.or(confirmed::contains)).toList();
    }

    static Collection<List<AddFile>> byPartition(TargetTable table, List<AddFile> files) {
        return files.stream()
                .collect(Collectors.groupingBy(
                        new PartitionGrouping(table)::of, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Bins of up to so many bytes, each of one partition. Files keep their order, so that statistics stay narrow. */
    static List<List<AddFile>> pack(TargetTable table, List<AddFile> files, long capacity) {
        List<List<AddFile>> bins = new ArrayList<>();
        for (List<AddFile> partition : byPartition(table, files)) {
            long room = -1;
            for (AddFile file : partition) {
                if (file.size() > room) {
                    bins.add(new ArrayList<>());
                    room = capacity;
                }
                bins.get(bins.size() - 1).add(file);
                room -= file.size();
            }
        }
        return bins;
    }

    /** The bins in which rewriting would join files that are small or have many deleted rows. */
    static List<List<AddFile>> worthCompacting(TargetTable table, List<AddFile> files, long targetSize) {
        List<AddFile> candidates = files.stream()
                .filter(file -> file.size() < targetSize || hasManyDeletedRows(file))
                .toList();
        return pack(table, candidates, targetSize).stream()
                .filter(bin -> bin.size() > 1)
                .toList();
    }

    static boolean hasManyDeletedRows(AddFile file) {
        DeletionVector vector = file.deletionVector();
        return vector != null
                && vector.cardinality() * ROWS_PER_TOLERATED_DELETION
                        > file.statistics().rowCount().orElse(0);
    }
}
