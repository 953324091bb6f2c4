/** CREATE, ALTER and DROP of tables, views and schemas. Works through an {@link io.deltajdbc.session.Attempt}. */
@NullMarked
package io.deltajdbc.command.ddl;

import org.jspecify.annotations.NullMarked;
