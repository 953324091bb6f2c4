/** Reserves identity values ahead, so that concurrent writers do not conflict over a column's high-water mark. */
@NullMarked
package io.deltajdbc.transaction.identity;

import org.jspecify.annotations.NullMarked;
