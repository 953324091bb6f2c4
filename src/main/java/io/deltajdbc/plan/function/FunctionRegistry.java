package io.deltajdbc.plan.function;

import java.util.List;
import java.util.Optional;

/** The functions that a call can name. */
public interface FunctionRegistry {
    /** The forms of the function with that name in lower case. */
    Optional<List<FunctionDefinition>> find(String name);

    List<String> names();
}
