package io.deltajdbc.load;

import io.deltajdbc.error.ErrorCode;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The separator, quote, escape and comment characters of a CSV file.
 *
 * @param escape the one that the user gave, who may also have ruled any out; null leaves it to the file
 * @param backslashes whether the file has shown that it writes {@code \"} for a quote inside quotes
 * @param trims whether spaces around a cell are left out. Those inside quotes never are
 */
record CsvDialect(
        String separator,
        @Nullable Character quote,
        @Nullable Character escape,
        boolean backslashes,
        @Nullable Character comment,
        boolean trims,
        MultiLine multiLine) {
    /** Whether a quoted cell may hold line ends. */
    enum MultiLine {
        ALWAYS,
        NEVER,
        UNLESS_LINES_ARE_ROWS
    }

    static CsvDialect of(String separator, FileOptions options) {
        Character quote = options.text(FileOption.QUOTE).isEmpty()
                ? Character.valueOf('"')
                : options.character(FileOption.QUOTE).orElse(null);
        Character escape = options.text(FileOption.ESCAPE).isEmpty()
                ? null
                : options.character(FileOption.ESCAPE).orElse(quote);
        Character comment = options.character(FileOption.COMMENT).orElse(null);
        String marks = Stream.of(quote, Objects.equals(escape, quote) ? null : escape, comment)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining("", "\r\n", ""));
        if (separator.isEmpty()
                || marks.chars().distinct().count() < marks.length()
                || separator.chars().anyMatch(character -> marks.indexOf(character) >= 0)) {
            throw ErrorCode.INVALID_PROPERTY.exception(
                    "The options `sep`, `quote`, `escape` and `comment` must differ, and cannot be line ends.");
        }
        MultiLine given = options.flag(FileOption.MULTI_LINE) ? MultiLine.ALWAYS : MultiLine.NEVER;
        return new CsvDialect(
                separator,
                quote,
                escape,
                false,
                comment,
                options.flag(FileOption.TRIM_LEADING) && options.flag(FileOption.TRIM_TRAILING),
                options.text(FileOption.MULTI_LINE).isPresent() ? given : MultiLine.UNLESS_LINES_ARE_ROWS);
    }

    CsvDialect withBackslashes() {
        return new CsvDialect(separator, quote, escape, true, comment, trims, multiLine);
    }

    CsvDialect trimming() {
        return new CsvDialect(separator, quote, escape, backslashes, comment, true, multiLine);
    }

    CsvDialect lineByLine() {
        return new CsvDialect(separator, quote, escape, backslashes, comment, trims, MultiLine.NEVER);
    }

    boolean isQuote(String text, int index) {
        return isAt(quote, text, index);
    }

    boolean isComment(String line) {
        return isAt(comment, line, 0);
    }

    /** Where the next quote or escape stands inside quotes, or else the text's length. */
    int nextMark(String text, int from) {
        char closing = Objects.requireNonNull(quote);
        char escaping = backslashes ? '\\' : escape == null ? closing : escape;
        int index = from;
        while (index < text.length() && text.charAt(index) != closing && text.charAt(index) != escaping) {
            index++;
        }
        return index;
    }

    /** Inside quotes, a quote is escaped by another or by the escape, which also escapes itself and nothing else. */
    boolean escapesNext(String text, int index) {
        Character mark = backslashes ? Character.valueOf('\\') : escape;
        return isAt(mark, text, index)
                ? isQuote(text, index + 1) || isAt(mark, text, index + 1)
                : isQuote(text, index) && isQuote(text, index + 1);
    }

    /** Whether the user's escape stands here, outside quotes. */
    boolean isEscape(String text, int index) {
        return isAt(escape, text, index) && !isQuote(text, index);
    }

    private static boolean isAt(@Nullable Character mark, String text, int index) {
        return mark != null && index < text.length() && text.charAt(index) == mark;
    }
}
