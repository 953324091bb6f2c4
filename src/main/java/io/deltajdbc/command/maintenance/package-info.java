/** The commands that look after a table's files, a class for each. Those that answer do so with Spark's columns. */
@NullMarked
package io.deltajdbc.command.maintenance;

import org.jspecify.annotations.NullMarked;
