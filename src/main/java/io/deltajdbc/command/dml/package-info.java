/**
 * The statements that change a table's rows, a class for each. A command binds when it is made and stages its files
 * when it is run. {@link io.deltajdbc.command.dml.Changes} is the way in. May use {@code exec.write}, {@code exec} and
 * all below it.
 */
@NullMarked
package io.deltajdbc.command.dml;

import org.jspecify.annotations.NullMarked;
