package io.deltajdbc.load;

import org.jspecify.annotations.Nullable;

/** One way in which a column may write its values. A column keeps to one from its first row to its last. */
@FunctionalInterface
interface Spelling {
    Spelling TRUTH =
            text -> (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) ? Boolean.valueOf(text) : null;

    /** The value of a text that is neither empty nor padded, or null if it is not written this way. */
    @Nullable
    Object read(String text);
}
