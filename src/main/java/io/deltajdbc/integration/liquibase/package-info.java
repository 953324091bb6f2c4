/** Liquibase's database for this driver, with its lock, types and SQL. Only Liquibase loads it. */
@NullMarked
package io.deltajdbc.integration.liquibase;

import org.jspecify.annotations.NullMarked;
