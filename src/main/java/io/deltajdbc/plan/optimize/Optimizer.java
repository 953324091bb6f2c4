package io.deltajdbc.plan.optimize;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import java.time.ZoneId;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The one entry to the rewrites of a plan. None changes its rows. */
public final class Optimizer {
    private final FilePruner pruner;
    private final boolean skipsFiles;
    private final BiConsumer<Relation.Scan, Predicate<AddFile>> reads;

    /** @param reads is told for each scan which files it depends on, for a transaction to note */
    public Optimizer(ZoneId zone, boolean skipsFiles, BiConsumer<Relation.Scan, Predicate<AddFile>> reads) {
        this.pruner = new FilePruner(zone);
        this.skipsFiles = skipsFiles;
        this.reads = reads;
    }

    /** The plan whose scans have only the files that can matter. */
    public Relation optimize(Relation plan) {
        if (!skipsFiles) {
            Relations.scans(plan).forEach(scan -> reads.accept(scan, file -> true));
            return new PredicatePushDown((scan, condition) -> scan).push(plan, PushedPredicates.NONE);
        }
        return pruner.prune(plan, reads);
    }

    /**
     * The same for a plan whose rows go to the user, where the log may also stand in for files.
     *
     * @param count runs a trial of a plan and counts its rows
     */
    public Relation optimizeQuery(Relation plan, ToLongFunction<Relation> count) {
        return skipsFiles ? IncrementalLimit.narrow(pruner.withShortcuts(optimize(plan)), count) : optimize(plan);
    }

    /** What {@link #optimizeQuery} gives, less the rewrites that need a trial or would only clutter EXPLAIN. */
    public Relation explainQuery(Relation plan) {
        return skipsFiles ? pruner.withFewestFiles(optimize(plan)) : optimize(plan);
    }
}
