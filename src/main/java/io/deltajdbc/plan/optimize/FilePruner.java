package io.deltajdbc.plan.optimize;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation.Scan;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Skips files by their partition values and statistics, never one that could change an answer. */
public final class FilePruner {
    private final ZoneId zone;

    /** @param zone the one in which to read TIMESTAMP partition values that were written without any */
    public FilePruner(ZoneId zone) {
        this.zone = zone;
    }

    /** Passes each file of the scan's table that may have a row for which the condition is true. */
    public Predicate<AddFile> mayMatch(Scan scan, Expression condition) {
        RangeEstimate estimate = RangeEstimator.of(condition, new ScanColumns(scan, zone));
        return file -> estimate.over(file).mayBeTrue();
    }

    /** Those of the scan's own files that {@link #mayMatch}. */
    public List<AddFile> matchingFiles(Scan scan, Expression condition) {
        return FileBlocks.select(scan.files(), RangeEstimator.of(condition, new ScanColumns(scan, zone)));
    }

    /** Passes a file only if the condition is certainly true for all its rows, which another writer's statistics cannot prove. */
    public Predicate<AddFile> allMatch(Scan scan, Expression condition) {
        RangeEstimate estimate = RangeEstimator.of(condition, new ScanColumns(scan, zone));
        return file -> {
            Range range = file.statistics().isOwn()
                    ? estimate.over(file)
                    : estimate.over(new StatisticsSource.OfPartition(file.partitionValues()));
            return !range.mayBeFalse() && !range.mayHaveNull();
        };
    }

    static Scan withFiles(Scan scan, List<AddFile> files) {
        return new Scan(scan.name(), scan.snapshot(), files, scan.data(), scan.virtual());
    }

    /** The scan of the files that can matter. Tells which files it depends on, for a transaction to note. */
    Scan narrow(Scan scan, Expression condition, BiConsumer<Scan, Predicate<AddFile>> reads) {
        if (scan.virtual().containsKey(Scan.Virtual.FILE_INDEX)) {
            // Whoever has chosen some of the files knows by what, and notes that.
            boolean chosen = scan.files().size() < scan.snapshot().files().size();
            reads.accept(scan, chosen ? new HashSet<>(scan.files())::contains : mayMatch(scan, condition));
            return scan;
        }
        if (condition.equals(Expression.Literal.TRUE)) {
            reads.accept(scan, file -> true);
            return scan;
        }
        reads.accept(scan, mayMatch(scan, condition));
        return withFiles(scan, matchingFiles(scan, condition));
    }
}
