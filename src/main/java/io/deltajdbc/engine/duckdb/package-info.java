/** The executor's C API, as far as we use it. The classes behind these interfaces lie in {@code org.duckdb}, and only
 * {@link ExecutorClassLoader} loads them, so that an application can have its own DuckDB of any version. */
@NullMarked
package io.deltajdbc.engine.duckdb;

import org.jspecify.annotations.NullMarked;
