/**
 * The change data feed: the rows that versions of a table inserted, updated and deleted, as plans. May use {@code
 * exec.write}, {@code exec} and all below it.
 */
@NullMarked
package io.deltajdbc.write.feed;

import org.jspecify.annotations.NullMarked;
