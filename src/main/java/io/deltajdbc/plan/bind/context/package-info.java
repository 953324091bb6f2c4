/** What the binder asks of a connection, and what it answers with. */
@NullMarked
package io.deltajdbc.plan.bind.context;

import org.jspecify.annotations.NullMarked;
