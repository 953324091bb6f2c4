/** The connection's URL and properties, and what SET does to them. Uses {@code engine}, {@code log} and below. */
@NullMarked
package io.deltajdbc.setting;

import org.jspecify.annotations.NullMarked;
