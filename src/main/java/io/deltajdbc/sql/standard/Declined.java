package io.deltajdbc.sql.standard;

import org.jspecify.annotations.Nullable;

/** Ends the reading of a statement that is left to {@code sql.spark}. It never leaves this package. */
final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Declined() {
        super(null, null, false, false);
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new Declined();
        }
    }

    static <T> T as(Class<T> type, @Nullable Object node) {
        if (node == null || !type.isInstance(node)) {
            throw new Declined();
        }
        return type.cast(node);
    }
}
