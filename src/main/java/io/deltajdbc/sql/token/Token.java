package io.deltajdbc.sql.token;

/**
 * A word, literal or symbol, with its span in the text.
 *
 * @param value the text with quotes and escapes resolved
 * @param keyword what the grammar matches: a word in upper case, a symbol itself, and nothing for the other kinds
 */
public record Token(Kind kind, String value, String keyword, int start, int end) {
    public enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        SYMBOL,
        END
    }

    public boolean is(String wanted) {
        return keyword.equals(wanted);
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
