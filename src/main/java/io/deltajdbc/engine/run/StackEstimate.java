package io.deltajdbc.engine.run;

/** Tells, erring on the safe side, whether the executor might need much stack for a statement. */
final class StackEstimate {
    /** A chain of joins, unions or conditions becomes a deep tree without any brackets. */
    private static final int LONGEST_SHALLOW_TEXT = 4_000;

    private static final int MOST_SHALLOW_BRACKETS = 20;

    private StackEstimate() {}

    static boolean isDeep(String sql) {
        int length = 0;
        int open = 0;
        boolean quoted = false;
        for (int index = 0; index < sql.length(); index++) {
            char c = sql.charAt(index);
            if (c == '\'') {
                quoted = !quoted;
            } else if (!quoted) {
                open += c == '(' ? 1 : 0;
                open -= c == ')' ? 1 : 0;
                if (open > MOST_SHALLOW_BRACKETS || ++length > LONGEST_SHALLOW_TEXT) {
                    return true;
                }
            }
        }
        return quoted;
    }
}
