/** The backend that runs a bound statement as Spark SQL over paths and versions, on a cluster. The SQL is written from
 * the syntax tree, so a user's text reaches it only as quoted names and literals. */
@NullMarked
package io.deltajdbc.cluster;

import org.jspecify.annotations.NullMarked;
