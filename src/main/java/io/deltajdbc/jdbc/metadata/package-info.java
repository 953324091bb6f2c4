/** DatabaseMetaData. Uses {@code session} and {@code catalog} for what exists, and {@code jdbc.result} to list it. */
@NullMarked
package io.deltajdbc.jdbc.metadata;

import org.jspecify.annotations.NullMarked;
