package io.deltajdbc.catalog;

/**
 * Stored SQL text, with the context needed to interpret it the same way on any connection.
 *
 * @param schema the one that was current when it was written
 */
public record StoredSql(String text, String schema) {}
