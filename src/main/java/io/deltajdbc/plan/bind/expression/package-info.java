/** Binds the expressions of one clause. May use {@code scope} and {@code context}. */
@NullMarked
package io.deltajdbc.plan.bind.expression;

import org.jspecify.annotations.NullMarked;
