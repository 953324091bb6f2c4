package io.deltajdbc.plan.bind.context;

import java.time.Instant;

/** The point in a table's history that a query asks for. */
public sealed interface AsOf {
    record Version(long version) implements AsOf {}

    record Timestamp(Instant time) implements AsOf {}
}
