package io.deltajdbc.load;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.types.DataType;
import java.util.function.Supplier;

/** The few values that keep a column from being inferred as numbers, dates or booleans, kept to tell the user. */
final class StrayCells {
    private static final int MOST = 3;
    private static final int LONGEST_QUOTE = 80;

    private long count;
    private String first = "";

    void add(String text, Supplier<String> place) {
        if (count++ == 0) {
            first = "'%s' at %s".formatted(text.substring(0, Math.min(text.length(), LONGEST_QUOTE)), place.get());
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    boolean areMany() {
        return count > MOST;
    }

    /** @param fitting how many values the type would hold */
    void warn(String column, DataType type, long fitting) {
        if (!isEmpty() && !areMany() && fitting > count) {
            Warnings.raise(
                    "The column `%s` was read as STRING rather than %s only because of %s%s. Correct that, or give a `schema` and a `mode`.",
                    column, type, first, count == 1 ? "" : " and " + (count - 1) + " more");
        }
    }
}
