/**
 * Opens DuckDB's own bindings to its C API, which are private to this package. Its public chunk and function classes
 * know neither BLOB nor nested types, and end a result without a word when the query fails part-way. The classes here
 * hold no logic, and are reached only through the interfaces of {@code io.deltajdbc.engine.duckdb}.
 */
package org.duckdb;
