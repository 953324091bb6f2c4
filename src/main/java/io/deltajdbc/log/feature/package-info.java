/** Table features, and the protocol that a table needs for those that it uses. */
@NullMarked
package io.deltajdbc.log.feature;

import org.jspecify.annotations.NullMarked;
