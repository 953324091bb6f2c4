package io.deltajdbc.command.dml;

import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.write.WriteReport;

/** The metrics that several commands report, under Spark's names. */
final class Metrics {
    private Metrics() {}

    static Operation ofRowChange(Operation operation, WriteReport report) {
        return ofTimes(operation, report)
                .withMetric("numAddedFiles", report.written().size())
                .withMetric("numAddedBytes", WriteReport.bytes(report.written()))
                .withMetric("numRemovedFiles", report.removed().size())
                .withMetric("numRemovedBytes", WriteReport.bytes(report.removed()))
                .withMetric("numCopiedRows", report.copiedRows())
                .withMetric("numAddedChangeFiles", report.changeFiles().size())
                .withMetric("numDeletionVectorsAdded", report.masked().size())
                .withMetric("numDeletionVectorsRemoved", report.removedVectors())
                .withMetric("numDeletionVectorsUpdated", report.replacedVectors());
    }

    static Operation ofTimes(Operation operation, WriteReport report) {
        return operation
                .withMetric("executionTimeMs", report.scanMillis() + report.rewriteMillis())
                .withMetric("scanTimeMs", report.scanMillis())
                .withMetric("rewriteTimeMs", report.rewriteMillis());
    }
}
