/** Flyway's database type for this driver. Only Flyway loads it. */
@NullMarked
package io.deltajdbc.integration.flyway;

import org.jspecify.annotations.NullMarked;
