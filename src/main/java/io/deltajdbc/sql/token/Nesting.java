package io.deltajdbc.sql.token;

import io.deltajdbc.error.ErrorCode;
import java.util.function.Supplier;

/** Measures a tree while it is parsed, and refuses one that later stages could not walk. */
public final class Nesting {
    public static final int MAX_HEIGHT = 500;
    static final int MAX_OPEN = 5_000;

    /** The parts that have begun and not ended; redundant parentheses count here but add no height. */
    private int open;

    /** The height of the tallest tree that the current part has finished. */
    private int height;

    public <T> T part(Supplier<T> parse) {
        if (++open > MAX_OPEN) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The statement has more than %d levels of parentheses. Flatten it.", MAX_OPEN);
        }
        int siblings = height;
        height = 0;
        T tree = parse.get();
        height = Math.max(height, siblings);
        open--;
        return tree;
    }

    /** Notes a node above all that the current part has finished. */
    public <T> T above(T node) {
        if (++height > MAX_HEIGHT) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The statement nests operators, calls, joins or subqueries more than %d deep. Split it into steps.",
                    MAX_HEIGHT);
        }
        return node;
    }

    void reset() {
        open = 0;
        height = 0;
    }

    public int height() {
        return height;
    }
}
