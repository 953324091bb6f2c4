/**
 * Rewrites plans without changing their rows: it skips files by the log's statistics, answers from metadata, and
 * reshapes what the executor plans badly. {@code Optimizer} is the way in. May use {@code plan} and {@code log}.
 */
@NullMarked
package io.deltajdbc.plan.optimize;

import org.jspecify.annotations.NullMarked;
