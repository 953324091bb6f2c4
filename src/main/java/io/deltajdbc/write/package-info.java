/**
 * The one path from rows to staged files: it fits rows to a table's schema and rules, and writes data files, deletion
 * vectors and change files. {@link io.deltajdbc.write.TableWriter} is the way in. May use {@code exec} and all
 * below it.
 */
@NullMarked
package io.deltajdbc.write;

import org.jspecify.annotations.NullMarked;
