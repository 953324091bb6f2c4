/** Binds any statement to its {@code StatementPlan}, and runs plans on a {@code Backend}. */
@NullMarked
package io.deltajdbc.command.plan;

import org.jspecify.annotations.NullMarked;
