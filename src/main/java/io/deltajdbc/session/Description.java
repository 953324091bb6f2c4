package io.deltajdbc.session;

import io.deltajdbc.types.DataType;
import java.util.List;

/**
 * What is known of a statement before it is run.
 *
 * @param columns those of a query's result, and none for other statements
 * @param parameters the type that each one's place expects, or VOID where nothing tells
 */
public record Description(List<OutputColumn> columns, List<DataType> parameters) {}
