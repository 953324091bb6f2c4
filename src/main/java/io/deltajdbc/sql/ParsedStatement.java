package io.deltajdbc.sql;

import io.deltajdbc.sql.tree.Statement;

/**
 * A statement's tree with what its runner must know of its size.
 *
 * @param needsLargeStack whether walks over it belong in {@link LargeStack}
 * @param frontEnd for EXPLAIN, the parser of the statement that it explains
 */
public record ParsedStatement(Statement statement, int parameterCount, boolean needsLargeStack, FrontEnd frontEnd) {}
