/**
 * Runs statements for one connection: {@link io.deltajdbc.session.Session} is the way in, and commands in the
 * sub-packages work through a {@link io.deltajdbc.command.StatementContext}. May use every package but {@code jdbc} and
 * {@code shell}.
 */
@NullMarked
package io.deltajdbc.session;

import org.jspecify.annotations.NullMarked;
