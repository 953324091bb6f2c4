/** Leaves out the files that a plan does not need, judged by the log alone. May use {@code plan} and {@code log}. */
@NullMarked
package io.deltajdbc.plan.optimize;

import org.jspecify.annotations.NullMarked;
