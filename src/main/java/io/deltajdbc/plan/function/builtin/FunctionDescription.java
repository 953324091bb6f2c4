package io.deltajdbc.plan.function.builtin;

import io.deltajdbc.plan.function.FunctionKind;
import java.util.List;

/**
 * A function as it is listed for users.
 *
 * @param signatures one for each form, such as {@code left(text STRING, length INT) -> STRING}
 */
public record FunctionDescription(String name, Family family, FunctionKind kind, List<String> signatures) {}
