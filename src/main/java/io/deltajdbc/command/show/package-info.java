/** DESCRIBE, SHOW and EXPLAIN, with Spark's columns. */
@NullMarked
package io.deltajdbc.command.show;

import org.jspecify.annotations.NullMarked;
