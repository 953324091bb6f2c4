/** Cuts SQL into tokens by Spark's rules, for both front ends. */
@NullMarked
package io.deltajdbc.sql.token;

import org.jspecify.annotations.NullMarked;
