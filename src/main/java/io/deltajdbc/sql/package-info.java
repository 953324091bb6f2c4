/** Turns SQL text into the syntax trees of {@code sql.tree}, by one of two front ends. */
@NullMarked
package io.deltajdbc.sql;

import org.jspecify.annotations.NullMarked;
