/** Our own grammar: all of Spark SQL and Delta's commands, by recursive descent without backtracking. */
@NullMarked
package io.deltajdbc.sql.spark;

import org.jspecify.annotations.NullMarked;
