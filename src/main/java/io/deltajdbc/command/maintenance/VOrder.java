package io.deltajdbc.command.maintenance;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.DataFiles;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses the order in which rows give the longest runs of equal values, which Parquet stores almost for free. */
final class VOrder {
    private static final int MOST_KEYS = 8;
    /** A column whose values repeat less often than this has no runs to gain. */
    private static final int FEWEST_REPEATS = 8;

    private record Candidate(Column column, long distinctValues) {}

    private VOrder() {}

    /** The files' rows and their lineage. Rows with equal keys keep their order, from which other columns may gain. */
    static Relation sorted(TargetTable table, Execution execution, List<AddFile> files) {
        List<Scan.Virtual> facts = new ArrayList<>(DataFiles.lineage(table));
        List<Scan.Virtual> position = List.of(Scan.Virtual.FILE_INDEX, Scan.Virtual.ROW_INDEX);
        facts.addAll(position);
        Scan scan = table.scan(files, facts);
        List<Expression> keys = new ArrayList<>(keys(table, execution, scan));
        position.forEach(fact -> keys.add(Plans.fact(scan, fact)));
        return Plans.keep(Plans.sort(scan, keys), DataFiles.columnsToRewrite(scan));
    }

    /** The columns that repeat, those with the fewest values first: each breaks up the runs of all that follow it. */
    static List<Expression> keys(TargetTable table, Execution execution, Scan scan) {
        List<Column> columns = scan.data().stream()
                .filter(column -> ZOrder.canOrderBy(column.type()))
                .toList();
        if (columns.isEmpty()) {
            return List.of();
        }
        FunctionCalls calls = new FunctionCalls(table.functions());
        List<Assignment> counts = columns.stream()
                .map(column -> Assignment.of("values", calls.aggregate("approx_count_distinct", column)))
                .toList();
        List<Candidate> candidates = new ArrayList<>();
        try (RowCursor cursor = execution.stream(new Relation.Aggregate(scan, List.of(), List.of(), counts))) {
            cursor.next();
            columns.forEach(column -> candidates.add(new Candidate(column, Plans.number(cursor, candidates.size()))));
        }
        long rowCount = scan.files().stream().mapToLong(table::liveRows).sum();
        return candidates.stream()
                .filter(candidate ->
                        candidate.distinctValues() > 1 && candidate.distinctValues() <= rowCount / FEWEST_REPEATS)
                .sorted(Comparator.comparingLong(Candidate::distinctValues))
                .limit(MOST_KEYS)
                .<Expression>map(Candidate::column)
                .toList();
    }
}
