/** CREATE, ALTER and DROP of tables, views and schemas. {@code Definitions} is the way in. */
@NullMarked
package io.deltajdbc.command.ddl;

import org.jspecify.annotations.NullMarked;
