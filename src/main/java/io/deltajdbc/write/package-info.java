/** The one path from rows to staged files: it fits rows to a table's schema and rules, and writes data files, deletion
 * vectors and change files. {@code TableWriter} is the way in. */
@NullMarked
package io.deltajdbc.write;

import org.jspecify.annotations.NullMarked;
