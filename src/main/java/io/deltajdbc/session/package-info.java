/** One connection: its state, dispatch, batches and retries. {@code Session} is the way in, and only the edges use it. */
@NullMarked
package io.deltajdbc.session;

import org.jspecify.annotations.NullMarked;
