/** Lists and replays a log to give a table at one version. Start at {@code DeltaLog}. */
@NullMarked
package io.deltajdbc.log.snapshot;

import org.jspecify.annotations.NullMarked;
