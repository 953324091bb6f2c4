/** A table's keys and indexes as its properties hold them, and what is remembered of the keys in its files. */
@NullMarked
package io.deltajdbc.write.key;

import org.jspecify.annotations.NullMarked;
