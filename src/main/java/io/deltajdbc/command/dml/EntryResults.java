package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.GeneratedKeys;
import io.deltajdbc.write.Plans;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells each entry of a batch that ran as a join how many rows it changed, and which keys it generated. */
final class EntryResults {
    private final Execution execution;
    private final FunctionCalls calls;
    private final Column entry;
    private final long[] counts;
    private final Map<Integer, GeneratedKeys> keys = new HashMap<>();

    /** @param entry the column that numbers the entries from zero */
    EntryResults(Execution execution, FunctionCalls calls, Column entry, long entries) {
        this.execution = execution;
        this.calls = calls;
        this.entry = entry;
        this.counts = new long[Math.toIntExact(entries)];
    }

    /** Counts rows that are about to be changed, and gives their entries in order. */
    List<Integer> count(Relation taken) {
        Relation byEntry = new Relation.Aggregate(
                taken,
                List.of(Assignment.of("entry", entry)),
                List.of(),
                List.of(Assignment.of("rows", calls.aggregate("count", entry))));
        List<Integer> entries = new ArrayList<>();
        try (RowCursor cursor = execution.stream(execution.optimize(byEntry))) {
            while (cursor.next()) {
                int number = Math.toIntExact(Plans.number(cursor, 0));
                counts[number] += Plans.number(cursor, 1);
                entries.add(number);
            }
        }
        Collections.sort(entries);
        return entries;
    }

    /** @param inserters the entries that each inserted a row, in the order of the rows */
    void share(GeneratedKeys generated, List<Integer> inserters) {
        Iterator<Integer> next = inserters.iterator();
        generated.rows().forEach(row -> keys.put(next.next(), new GeneratedKeys(generated.schema(), List.of(row))));
    }

    List<ChangeResult> toList() {
        return IntStream.range(0, counts.length)
                .mapToObj(
                        number -> new ChangeResult(counts[number], keys.getOrDefault(number, GeneratedKeys.NONE), null))
                .toList();
    }
}
