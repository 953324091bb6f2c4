package io.deltajdbc.sql.token;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.sql.token.Token.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Cuts Spark SQL into tokens, one at a time. Comments, hints among them, count as blanks. */
public final class Tokenizer {
    // No ">>": it may close two types, so the expression parser joins adjacent brackets itself.
    private static final List<String> LONG_SYMBOLS =
            List.of("<=>", "<=", ">=", "<>", "!=", "==", "=>", "->", "||", "|>", "::", "<<", "!<", "!>");
    private static final Set<String> INTEGER_SUFFIXES = Set.of("L", "S", "Y");
    private static final Set<String> NUMBER_SUFFIXES = Set.of("", "F", "D", "BD");

    private final String text;
    private final DoubleQuotes doubleQuotes;
    private int offset;
    private int nameEnd = -1;
    private boolean afterBrace;
    private boolean inJdbcEscapeClause;

    public Tokenizer(String text, DoubleQuotes doubleQuotes) {
        this.text = text;
        this.doubleQuotes = doubleQuotes;
    }

    public Token next() {
        skipBlanks();
        Token token = read();
        nameEnd = token.isName() ? token.end() : -1;
        inJdbcEscapeClause = afterBrace && token.is("ESCAPE");
        afterBrace = token.is("{");
        return token;
    }

    private Token read() {
        int start = offset;
        if (start == text.length()) {
            return new Token(Kind.END, "", "", start, start);
        }
        char first = text.charAt(start);
        if (first == '`' || (first == '"' && doubleQuotes == DoubleQuotes.IDENTIFIER)) {
            return quotedName();
        }
        if (inJdbcEscapeClause && text.startsWith("'\\'", start) && at(start + 3) != '\'') {
            // JDBC writes the backslash singly, where Spark would take it to escape the closing quote.
            offset += 3;
            return new Token(Kind.STRING, "\\", "", start, offset);
        }
        if (isStringQuote(first)) {
            return string();
        }
        if ((first == 'r' || first == 'R') && isStringQuote(at(start + 1))) {
            return rawString();
        }
        if (isDigit(first) || (first == '.' && isDigit(at(start + 1)) && start != nameEnd)) {
            return number();
        }
        return isWordPart(text.codePointAt(start)) ? word() : symbol();
    }

    private void skipBlanks() {
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                offset++;
            } else if (next == '-' && at(offset + 1) == '-') {
                while (offset < text.length() && at(offset) != '\n' && at(offset) != '\r') {
                    offset++;
                }
            } else if (next == '/' && at(offset + 1) == '*') {
                skipComment();
            } else {
                return;
            }
        }
    }

    private void skipComment() {
        int start = offset;
        int open = 0;
        do {
            if (offset >= text.length()) {
                throw unclosed(start, "comment");
            }
            int change = text.startsWith("/*", offset) ? 1 : text.startsWith("*/", offset) ? -1 : 0;
            open += change;
            offset += change == 0 ? 1 : 2;
        } while (open > 0);
    }

    private Token word() {
        int start = offset;
        offset = wordEnd(start);
        String word = text.substring(start, offset);
        return new Token(Kind.WORD, word, word.toUpperCase(Locale.ROOT), start, offset);
    }

    private Token number() {
        int start = offset;
        int integerEnd = digitsEnd(start);
        int end = at(integerEnd) == '.' ? digitsEnd(integerEnd + 1) : integerEnd;
        if (at(end) == 'e' || at(end) == 'E') {
            int digits = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
            end = isDigit(at(digits)) ? digitsEnd(digits) : end;
        }
        int suffixEnd = wordEnd(end);
        String suffix = text.substring(end, suffixEnd).toUpperCase(Locale.ROOT);
        if (NUMBER_SUFFIXES.contains(suffix) || (end == integerEnd && INTEGER_SUFFIXES.contains(suffix))) {
            offset = suffixEnd;
            return new Token(Kind.NUMBER, text.substring(start, end) + suffix, "", start, offset);
        }
        if (wordEnd(start) != suffixEnd) {
            throw new Lines(text).syntaxError(start, text.substring(start, suffixEnd) + " is not a number");
        }
        // Spark lets a name begin with digits.
        return word();
    }

    private Token symbol() {
        int start = offset;
        String symbol = Character.toString(text.codePointAt(start));
        for (String candidate : LONG_SYMBOLS) {
            if (text.startsWith(candidate, start)) {
                symbol = candidate;
                break;
            }
        }
        offset += symbol.length();
        return new Token(Kind.SYMBOL, symbol, symbol, start, offset);
    }

    private Token quotedName() {
        int start = offset;
        String quote = text.substring(start, start + 1);
        do {
            offset = text.indexOf(quote, offset + 1) + 1;
            if (offset == 0) {
                throw unclosed(start, "quoted name");
            }
        } while (text.startsWith(quote, offset));
        return new Token(
                Kind.QUOTED_NAME,
                text.substring(start + 1, offset - 1).replace(quote + quote, quote),
                "",
                start,
                offset);
    }

    private Token rawString() {
        int start = offset;
        offset = text.indexOf(text.charAt(start + 1), start + 2) + 1;
        if (offset == 0) {
            throw unclosed(start, "string");
        }
        return new Token(Kind.STRING, text.substring(start + 2, offset - 1), "", start, offset);
    }

    private Token string() {
        int start = offset;
        char quote = text.charAt(offset++);
        StringBuilder value = new StringBuilder();
        while (offset < text.length()) {
            char next = text.charAt(offset++);
            if (next == '\\' && offset < text.length()) {
                appendEscape(value);
            } else if (next != quote) {
                value.append(next);
            } else if (at(offset) == quote) {
                value.append(text.charAt(offset++));
            } else {
                return new Token(Kind.STRING, value.toString(), "", start, offset);
            }
        }
        throw unclosed(start, "string");
    }

    private void appendEscape(StringBuilder value) {
        char letter = text.charAt(offset);
        if ((letter == 'u' && appendCode(value, offset + 1, 4, 16))
                || (letter == 'U' && appendCode(value, offset + 1, 8, 16))
                || ((letter == '0' || letter == '1') && appendCode(value, offset, 3, 8))) {
            return;
        }
        offset++;
        switch (letter) {
            case '0' -> value.append('\0');
            case 'b' -> value.append('\b');
            case 'n' -> value.append('\n');
            case 'r' -> value.append('\r');
            case 't' -> value.append('\t');
            case 'Z' -> value.append((char) 0x1A);
            // These keep their backslash, for LIKE.
            case '%', '_' -> value.append('\\').append(letter);
            default -> value.append(letter);
        }
    }

    private boolean appendCode(StringBuilder value, int from, int digits, int radix) {
        long code = 0;
        for (int index = from; index < from + digits; index++) {
            int digit = at(index) < 128 ? Character.digit(at(index), radix) : -1;
            if (digit < 0) {
                return false;
            }
            code = code * radix + digit;
        }
        if (code > Character.MAX_CODE_POINT) {
            throw new Lines(text).syntaxError(offset - 1, "this escape is beyond the last Unicode character");
        }
        value.appendCodePoint((int) code);
        offset = from + digits;
        return true;
    }

    private int digitsEnd(int from) {
        int end = from;
        while (isDigit(at(end))) {
            end++;
        }
        return end;
    }

    private int wordEnd(int from) {
        int end = from;
        while (end < text.length() && isWordPart(text.codePointAt(end))) {
            end += Character.charCount(text.codePointAt(end));
        }
        return end;
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    private boolean isStringQuote(char character) {
        return character == '\'' || (character == '"' && doubleQuotes == DoubleQuotes.STRING);
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isWordPart(int character) {
        return character == '_' || Character.isLetterOrDigit(character);
    }

    private DeltaException unclosed(int start, String what) {
        return new Lines(text).syntaxError(start, "this " + what + " is never closed");
    }
}
