/** The statements that change a table's rows, each a {@code ChangePlan} that binds, explains and runs itself. */
@NullMarked
package io.deltajdbc.command.dml;

import org.jspecify.annotations.NullMarked;
