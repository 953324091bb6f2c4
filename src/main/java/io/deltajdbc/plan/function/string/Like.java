package io.deltajdbc.plan.function.string;

import static io.deltajdbc.types.PrimitiveType.BOOLEAN;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.function.FunctionTable;
import io.deltajdbc.plan.function.Invocation;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.types.Names;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** A LIKE pattern, as its literal code points and its wildcards. */
final class Like {
    private static final int ANY_ONE = -1;
    private static final int ANY_NUMBER = -2;
    private static final String BACKSLASH = "\\";

    private final int[] symbols;

    private Like(String pattern, String escape) {
        IntStream.Builder read = IntStream.builder();
        for (PrimitiveIterator.OfInt rest = pattern.codePoints().iterator(); rest.hasNext(); ) {
            int symbol = rest.nextInt();
            if (symbol != escape.charAt(0)) {
                read.add(symbol == '_' ? ANY_ONE : symbol == '%' ? ANY_NUMBER : symbol);
                continue;
            }
            int escaped = rest.hasNext() ? rest.nextInt() : ANY_ONE;
            if (escaped != '_' && escaped != '%' && escaped != symbol) {
                throw ErrorCode.SYNTAX.exception(
                        "In the LIKE pattern %s, the escape character must stand before _, %% or itself.",
                        Names.stringLiteral(pattern));
            }
            read.add(escaped);
        }
        symbols = read.build().toArray();
    }

    static void declare(FunctionTable table) {
        table.scalar("like(text STRING, pattern STRING, escape const STRING?) -> BOOLEAN")
                .rewrite(call -> like(call, call.argument(0), call.argument(1)));
        table.scalar("ilike(text STRING, pattern STRING, escape const STRING?) -> BOOLEAN")
                .rewrite(
                        call -> like(call, call.call("lower", call.argument(0)), call.call("lower", call.argument(1))));
    }

    private static Expression like(Invocation call, Expression text, Expression pattern) {
        String escape = call.has(2) ? call.required(2, String.class) : BACKSLASH;
        if (escape.length() != 1) {
            throw ErrorCode.SYNTAX.exception("ESCAPE takes one character, not %s.", Names.stringLiteral(escape));
        }
        return pattern instanceof Expression.Literal literal && literal.value() instanceof String constant
                ? new Like(constant, escape).test(call, text)
                : Calls.of("like", BOOLEAN, text, pattern, Calls.string(escape))
                        .java(in -> new Like(in.string(1), in.string(2)).matches(in.string(0)));
    }

    /** A whole string or a prefix becomes a condition that files can be pruned by. */
    private Expression test(Invocation call, Expression text) {
        int literal =
                (int) Arrays.stream(symbols).takeWhile(symbol -> symbol >= 0).count();
        Expression prefix = Calls.string(new String(symbols, 0, literal));
        if (literal == symbols.length) {
            return new Comparison(Comparison.Operator.EQUAL, text, prefix);
        }
        if (literal == symbols.length - 1 && symbols[literal] == ANY_NUMBER) {
            return call.call("startswith", text, prefix);
        }
        String pattern = spelled();
        return Calls.of("like", BOOLEAN, text, Calls.string(pattern))
                .sql(
                        pattern.contains(BACKSLASH) ? "{0} LIKE {1} ESCAPE '\\'" : "{0} LIKE {1}",
                        in -> new Like(in.string(1), BACKSLASH).matches(in.string(0)));
    }

    /** The pattern with a backslash as its escape character. */
    private String spelled() {
        StringBuilder pattern = new StringBuilder();
        for (int symbol : symbols) {
            switch (symbol) {
                case ANY_ONE -> pattern.append('_');
                case ANY_NUMBER -> pattern.append('%');
                case '_', '%', '\\' -> pattern.append(BACKSLASH).appendCodePoint(symbol);
                default -> pattern.appendCodePoint(symbol);
            }
        }
        return pattern.toString();
    }

    /** Only the latest % is ever retried, which is enough and keeps the time polynomial. */
    private boolean matches(String text) {
        int next = 0;
        int wildcard = -1;
        int resume = 0;
        int offset = 0;
        while (offset < text.length()) {
            int character = text.codePointAt(offset);
            if (next < symbols.length && symbols[next] == ANY_NUMBER) {
                wildcard = next++;
                resume = offset;
            } else if (next < symbols.length && (symbols[next] == ANY_ONE || symbols[next] == character)) {
                next++;
                offset += Character.charCount(character);
            } else if (wildcard >= 0) {
                Cancellation.checkCurrent();
                next = wildcard + 1;
                resume = text.offsetByCodePoints(resume, 1);
                offset = resume;
            } else {
                return false;
            }
        }
        return Arrays.stream(symbols, next, symbols.length).allMatch(symbol -> symbol == ANY_NUMBER);
    }
}
