/**
 * Typed plans: relations and expressions in which every name is resolved and every coercion is spelled out. Its
 * sub-packages bind, type and optimize them. May use {@code sql}, {@code catalog} and {@code log}.
 */
@NullMarked
package io.deltajdbc.plan;

import org.jspecify.annotations.NullMarked;
