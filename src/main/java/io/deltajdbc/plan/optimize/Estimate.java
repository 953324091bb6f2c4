package io.deltajdbc.plan.optimize;

import io.deltajdbc.log.action.AddFile;

/** Bounds an expression for any file of a table, or block of files. */
@FunctionalInterface
interface Estimate {
    Estimate UNKNOWN = extent -> Range.ANY;

    Range over(Extent extent);

    default Range over(AddFile file) {
        return over(new Extent.OfFile(file));
    }
}
