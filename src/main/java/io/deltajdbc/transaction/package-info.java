/** What statements have read and changed, until it is committed or undone. Uses {@code log} and {@code exec}'s values. */
@NullMarked
package io.deltajdbc.transaction;

import org.jspecify.annotations.NullMarked;
