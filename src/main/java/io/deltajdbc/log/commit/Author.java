package io.deltajdbc.log.commit;

import org.jspecify.annotations.Nullable;

/** Who commits, and the note that they attach for the history. */
public record Author(@Nullable String userName, @Nullable String userMetadata) {
    public static final Author UNKNOWN = new Author(null, null);
}
