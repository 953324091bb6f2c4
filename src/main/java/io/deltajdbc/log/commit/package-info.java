/** Stages changes to one table, checks them against concurrent commits, and makes them a version. */
@NullMarked
package io.deltajdbc.log.commit;

import org.jspecify.annotations.NullMarked;
