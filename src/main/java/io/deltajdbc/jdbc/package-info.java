/** Connections and statements: JDBC's calls in terms of a session. Uses {@code session} and its own sub-packages. */
@NullMarked
package io.deltajdbc.jdbc;

import org.jspecify.annotations.NullMarked;
