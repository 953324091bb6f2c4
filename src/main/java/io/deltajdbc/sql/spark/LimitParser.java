package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Query.LimitKind;
import io.deltajdbc.sql.tree.Query.Lock;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.PrimitiveType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What cuts a query's rows short or locks them: TOP, LIMIT, OFFSET, FETCH and FOR UPDATE. */
public final class LimitParser {
    private final Tokens tokens;
    private final TermParser terms;

    public record Limit(@Nullable Term count, @Nullable Term offset, LimitKind kind) {
        public static final Limit NONE = new Limit(null, null, LimitKind.ROWS);

        public boolean isAbsent() {
            return count == null && offset == null;
        }

        public Query of(List<Query.Cte> with, QueryBody body, List<SortItem> order, @Nullable Lock lock) {
            return new Query(with, body, order, count, offset, kind, lock);
        }
    }

    LimitParser(Tokens tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
    }

    /** TOP is a name unless a number, a parameter or a parenthesis follows. */
    Limit top() {
        Token next = tokens.peek(1);
        if (!(next.kind() == Token.Kind.NUMBER || next.is("?") || next.is("(")) || !tokens.accept("TOP")) {
            return Limit.NONE;
        }
        Term count;
        if (next.is("(")) {
            count = tokens.parenthesized(terms::term);
        } else {
            count = tokens.accept("?")
                    ? new Term.Parameter(tokens.nextParameter())
                    : Literals.number(tokens.take().value());
        }
        boolean percent = !tokens.peek(1).is("FROM") && !tokens.peek(1).is(",") && tokens.accept("PERCENT");
        return new Limit(count, null, new LimitKind(percent, tokens.accept("WITH", "TIES")));
    }

    Limit limit() {
        boolean escaped = tokens.at("{", "LIMIT") && tokens.accept("{");
        boolean limited = tokens.accept("LIMIT");
        Term count = limited && !tokens.accept("ALL") ? terms.value() : null;
        Term offset = null;
        if (count != null && tokens.accept(",")) {
            offset = count;
            count = terms.value();
        } else if (tokens.accept("OFFSET")) {
            offset = terms.value();
            tokens.acceptAny("ROW", "ROWS");
        }
        if (escaped) {
            tokens.expect("}");
        }
        return !limited && (tokens.accept("FETCH", "FIRST") || tokens.accept("FETCH", "NEXT"))
                ? fetch(offset)
                : new Limit(count, offset, LimitKind.ROWS);
    }

    private Limit fetch(@Nullable Term offset) {
        Term count = tokens.at("ROW") || tokens.at("ROWS") ? new Term.Literal(1, PrimitiveType.INT) : terms.value();
        boolean percent = tokens.accept("PERCENT");
        if (!tokens.acceptAny("ROW", "ROWS")) {
            throw tokens.expected("ROWS");
        }
        boolean withTies = tokens.accept("WITH", "TIES");
        if (!withTies) {
            tokens.expect("ONLY");
        }
        return new Limit(count, offset, new LimitKind(percent, withTies));
    }

    public static @Nullable Lock lock(Tokens tokens) {
        if (tokens.accept("FOR", "READ", "ONLY") || tokens.accept("FOR", "FETCH", "ONLY")) {
            return null;
        }
        boolean exclusive = tokens.accept("FOR", "UPDATE") || tokens.accept("FOR", "NO", "KEY", "UPDATE");
        if (!exclusive && !tokens.accept("FOR", "SHARE") && !tokens.accept("FOR", "KEY", "SHARE")) {
            return null;
        }
        List<ObjectName> tables = tokens.accept("OF") ? tokens.list(tokens::objectName) : List.of();
        return new Lock(exclusive, tables, whenLocked(tokens));
    }

    private static Lock.Wait whenLocked(Tokens tokens) {
        if (tokens.accept("NOWAIT")) {
            return Lock.Wait.NOWAIT;
        }
        if (tokens.accept("SKIP", "LOCKED")) {
            return Lock.Wait.SKIP_LOCKED;
        }
        tokens.after("WAIT", tokens::size);
        return Lock.Wait.WAIT;
    }
}
