/** Binds queries, clause by clause. May use {@code expression}, {@code scope} and {@code context}. */
@NullMarked
package io.deltajdbc.plan.bind.query;

import org.jspecify.annotations.NullMarked;
