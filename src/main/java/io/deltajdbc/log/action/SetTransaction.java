package io.deltajdbc.log.action;

import org.jspecify.annotations.Nullable;

/** How far an application, such as a stream, has written to the table. */
public record SetTransaction(
        String applicationId, long version, @Nullable Long lastUpdated, OtherFields other) implements Action {
    /** Begins the ids under which the driver keeps state of its own, which never expires and is not shown. */
    public static final String INTERNAL = "delta-jdbc:";

    public static SetTransaction of(String applicationId, long version) {
        return new SetTransaction(applicationId, version, System.currentTimeMillis(), OtherFields.NONE);
    }

    public boolean isInternal() {
        return applicationId.startsWith(INTERNAL);
    }
}
