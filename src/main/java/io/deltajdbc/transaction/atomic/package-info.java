/** Commits several tables at once with put-if-absent alone, and keeps readers from seeing a part of such a commit.
 * {@code AtomicCommit} has the protocol. */
@NullMarked
package io.deltajdbc.transaction.atomic;

import org.jspecify.annotations.NullMarked;
