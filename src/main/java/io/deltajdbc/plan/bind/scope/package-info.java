/** The names that are in sight at a place in a query, and the columns that they stand for. */
@NullMarked
package io.deltajdbc.plan.bind.scope;

import org.jspecify.annotations.NullMarked;
