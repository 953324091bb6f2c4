/** Writes checkpoints, and deletes the expired log files that they cover. */
@NullMarked
package io.deltajdbc.log.checkpoint;

import org.jspecify.annotations.NullMarked;
