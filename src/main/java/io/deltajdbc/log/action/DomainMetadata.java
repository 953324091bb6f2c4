package io.deltajdbc.log.action;

/** The settings that a feature or an application keeps in the table under its own name. */
public record DomainMetadata(String domain, String configuration, boolean removed, OtherFields other)
        implements Action {
    public static DomainMetadata of(String domain, String configuration) {
        return new DomainMetadata(domain, configuration, false, OtherFields.NONE);
    }
}
