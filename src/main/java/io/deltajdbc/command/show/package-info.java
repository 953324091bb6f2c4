/** DESCRIBE, SHOW and EXPLAIN, with Spark's columns. Works through an {@link io.deltajdbc.session.Attempt}, and writes nothing. */
@NullMarked
package io.deltajdbc.command.show;

import org.jspecify.annotations.NullMarked;
