package io.deltajdbc.log.action;

import org.jspecify.annotations.Nullable;

/** How far an application, such as a stream, has written to the table. */
public record SetTransaction(
        String applicationId, long version, @Nullable Long lastUpdated, OtherFields other) implements Action {
    public static SetTransaction of(String applicationId, long version) {
        return new SetTransaction(applicationId, version, System.currentTimeMillis(), OtherFields.NONE);
    }
}
