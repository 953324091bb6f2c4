package io.deltajdbc.command.dml;

import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.write.WriteReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A MERGE as the history shows it. */
record MergeHistory(
        List<String> on,
        List<MergeClause> matched,
        List<MergeClause> notMatched,
        List<MergeClause> notMatchedBySource) {
    static MergeHistory of(Change.Merge statement) {
        return new MergeHistory(
                RowSearch.predicate(statement.on()),
                statement.matched(),
                statement.notMatched(),
                statement.notMatchedBySource());
    }

    Operation operation(WriteReport report, long sourceRows, long sourceMillis) {
        long matchedUpdated = matchedRows(report, "update");
        long matchedDeleted = matchedRows(report, "delete");
        return Metrics.ofTimes(Operation.named("MERGE"), report)
                .with("predicate", on)
                .with("matchedPredicates", predicates(matched))
                .with("notMatchedPredicates", predicates(notMatched))
                .with("notMatchedBySourcePredicates", predicates(notMatchedBySource))
                .withMetric("executionTimeMs", sourceMillis + report.scanMillis() + report.rewriteMillis())
                .withMetric("materializeSourceTimeMs", sourceMillis)
                .withMetric("numSourceRows", sourceRows)
                .withMetric("numOutputRows", report.writtenRows())
                .withMetric("numTargetRowsInserted", report.insertedRows())
                .withMetric("numTargetRowsUpdated", report.updatedRows())
                .withMetric("numTargetRowsMatchedUpdated", matchedUpdated)
                .withMetric("numTargetRowsNotMatchedBySourceUpdated", report.updatedRows() - matchedUpdated)
                .withMetric("numTargetRowsDeleted", report.deletedRows())
                .withMetric("numTargetRowsMatchedDeleted", matchedDeleted)
                .withMetric("numTargetRowsNotMatchedBySourceDeleted", report.deletedRows() - matchedDeleted)
                .withMetric("numTargetRowsCopied", report.copiedRows())
                .withMetric("numTargetFilesAdded", report.written().size())
                .withMetric("numTargetBytesAdded", WriteReport.bytes(report.written()))
                .withMetric("numTargetFilesRemoved", report.removed().size())
                .withMetric("numTargetBytesRemoved", WriteReport.bytes(report.removed()))
                .withMetric("numTargetChangeFilesAdded", report.changeFiles().size())
                .withMetric("numTargetDeletionVectorsAdded", report.masked().size())
                .withMetric("numTargetDeletionVectorsRemoved", report.removedVectors())
                .withMetric("numTargetDeletionVectorsUpdated", report.replacedVectors());
    }

    /** The report counts the rows of the WHEN MATCHED clauses first. */
    private long matchedRows(WriteReport report, String actionType) {
        return IntStream.range(0, matched.size())
                .filter(index -> actionType(matched.get(index)).equals(actionType))
                .mapToLong(index -> report.editedRows().get(index))
                .sum();
    }

    private static List<Map<String, String>> predicates(List<MergeClause> clauses) {
        return clauses.stream().map(MergeHistory::predicate).toList();
    }

    private static Map<String, String> predicate(MergeClause clause) {
        Map<String, String> fields = new LinkedHashMap<>();
        SqlText<Term> condition = clause.condition();
        if (condition != null) {
            fields.put("predicate", condition.text());
        }
        fields.put("actionType", actionType(clause));
        return fields;
    }

    private static String actionType(MergeClause clause) {
        return switch (clause.action()) {
            case UPDATE, UPDATE_ALL -> "update";
            case DELETE -> "delete";
            case INSERT, INSERT_ALL -> "insert";
        };
    }
}
