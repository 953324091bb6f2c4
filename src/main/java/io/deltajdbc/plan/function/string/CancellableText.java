package io.deltajdbc.plan.function.string;

import io.deltajdbc.error.Cancellation;

/** Text for a regular expression to search. Backtracking can take years, and reading is the only place to stop it. */
final class CancellableText implements CharSequence {
    private static final int READS_BETWEEN_CHECKS = 1 << 16;

    private final String text;
    private int reads;

    CancellableText(String text) {
        this.text = text;
    }

    @Override
    public char charAt(int index) {
        if ((++reads & (READS_BETWEEN_CHECKS - 1)) == 0) {
            Cancellation.checkCurrent();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.substring(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
