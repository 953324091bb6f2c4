/**
 * A client of Spark Connect: it sends SQL and rows, and gives back rows and errors in the driver's own forms. The only
 * user of Spark's client jar, of which it needs just the protocol's classes. Uses {@code plan}'s values, {@code types}
 * and {@code error}.
 */
@NullMarked
package io.deltajdbc.cluster.connect;

import org.jspecify.annotations.NullMarked;
