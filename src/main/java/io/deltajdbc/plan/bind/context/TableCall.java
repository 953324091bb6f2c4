package io.deltajdbc.plan.bind.context;

import io.deltajdbc.sql.tree.Position;
import io.deltajdbc.types.TypedValue;
import java.util.List;
import java.util.Map;

/**
 * A call of a table function, with its arguments computed. A bare name among them arrives as its text.
 *
 * @param name in lower case
 * @param named the {@code name => value} arguments in their order, spelled as written
 */
public record TableCall(String name, List<TypedValue> positional, Map<String, TypedValue> named, Position position) {}
