package io.deltajdbc.load;

import org.jspecify.annotations.Nullable;

/**
 * Parses cells that are written in one format, such as numbers with a decimal comma. A column has one format from its
 * first row to its last.
 */
@FunctionalInterface
interface CellFormat {
    CellFormat TRUTH =
            text -> (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) ? Boolean.valueOf(text) : null;

    /** The value of a text that is neither empty nor padded, or null if it is not written this way. */
    @Nullable
    Object read(String text);
}
