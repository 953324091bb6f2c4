/**
 * The Delta protocol: actions, snapshots, checkpoints, deletion vectors, statistics and the commit. Start at {@link
 * io.deltajdbc.log.snapshot.DeltaLog} to read and at {@link io.deltajdbc.log.commit.Transaction} to write. Knows no SQL, and may use
 * {@code storage}.
 */
@NullMarked
package io.deltajdbc.log;

import org.jspecify.annotations.NullMarked;
