package io.deltajdbc.plan.function;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.UUID;

/** What functions may know about the statement. What they ask for becomes a constant of its plan. */
public interface Environment {
    ZoneId zone();

    /** When the statement began, in whole microseconds. A plan that asked for it must not be run again. */
    Instant now();

    String user();

    String catalog();

    String schema();

    /** The seed of the next call that draws random values, if the statement may be run again and must draw the same. */
    default Optional<UUID> nextSeed() {
        return Optional.empty();
    }
}
