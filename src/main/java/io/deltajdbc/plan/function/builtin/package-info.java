/** The list of all families of functions. It uses them, and they use only {@code plan.function} and each other. */
@NullMarked
package io.deltajdbc.plan.function.builtin;

import org.jspecify.annotations.NullMarked;
