package io.deltajdbc.plan.optimize;

import io.deltajdbc.log.action.AddFile;

/** Computes the range of an expression's values from the statistics of a file, or of a block of files. */
@FunctionalInterface
interface RangeEstimate {
    RangeEstimate UNKNOWN = source -> Range.ANY;

    Range over(StatisticsSource source);

    default Range over(AddFile file) {
        return over(new StatisticsSource.OfFile(file));
    }
}
