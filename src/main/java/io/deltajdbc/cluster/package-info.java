/**
 * The second way to run a statement that has been bound: as Spark SQL over paths and versions, on a cluster. The SQL is
 * written from the syntax tree, so a user's text reaches it only as quoted names and literals. May use {@code exec} and
 * all below it.
 */
@NullMarked
package io.deltajdbc.cluster;

import org.jspecify.annotations.NullMarked;
