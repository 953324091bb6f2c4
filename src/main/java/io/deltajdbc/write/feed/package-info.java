/** The change data feed: the rows that versions of a table inserted, updated and deleted, as plans. */
@NullMarked
package io.deltajdbc.write.feed;

import org.jspecify.annotations.NullMarked;
