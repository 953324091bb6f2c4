/** The table properties that Delta defines, with their types and defaults. */
@NullMarked
package io.deltajdbc.log.property;

import org.jspecify.annotations.NullMarked;
