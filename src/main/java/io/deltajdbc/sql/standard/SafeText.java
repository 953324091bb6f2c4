package io.deltajdbc.sql.standard;

import static io.deltajdbc.sql.standard.Declined.require;

import io.deltajdbc.sql.spark.Keywords;
import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rule that chooses the parser, and the text that JSqlParser gets. A statement qualifies if it is a query or DML of
 * modest size, and each token is a name, a plain literal, or a word or symbol of standard SQL. Names and literals are
 * spelled as placeholders, so JSqlParser's own keywords, quotes, comments and blank lines never come into play.
 */
final class SafeText {
    private static final int MAX_TOKENS = 2_000;
    static final int MAX_DEPTH = 16;
    private static final int MAX_RETURNING_TOKENS = 200;
    private static final int MAX_NAME_PARTS = 6;
    private static final String NAME = "n";
    private static final String NUMBER = "1";
    private static final String STRING = "'s'";

    private static final Set<String> KEYWORDS = words("""
            ( ) , . * + - / % || = <> != < <= > >= ? }
            ALL AND AS ASC BETWEEN BOTH CASE CROSS DELETE DESC DISTINCT ELSE END EXCEPT FALSE FOR FROM HAVING ILIKE IN INNER
            INSERT INTERSECT INTO IS JOIN LEADING LIKE MERGE NATURAL NOT NULL ON OR RETURNING SELECT SET THEN TRAILING TRUE
            UNION UPDATE USING WHEN WHERE WITH
            """);

    /** Words that are keywords only side by side like this, where 1 is a number or a parameter. Elsewhere they are names. */
    private static final Map<String, List<List<String>>> PHRASES = phrases("""
            GROUP BY | ORDER BY | GROUPING SETS | NULLS FIRST | NULLS LAST | WITH RECURSIVE | VALUES ( | LATERAL (
            LEFT JOIN | RIGHT JOIN | FULL JOIN | LEFT OUTER | RIGHT OUTER | FULL OUTER
            TOP 1 | TOP ( | LIMIT 1 | OFFSET 1 | FETCH FIRST | FETCH NEXT | 1 ROW | 1 ROWS | ROW ONLY | ROWS ONLY
            ROW WITH TIES | ROWS WITH TIES | WITH TIES | 1 PERCENT | ) PERCENT
            FOR SHARE | UPDATE OF | UPDATE NOWAIT | SKIP LOCKED
            WHEN MATCHED | NOT MATCHED | MATCHED BY SOURCE | MATCHED BY TARGET
            EXISTS ( | ANY ( | SOME ( | ESCAPE 's' | DATE 's' | TIMESTAMP 's' | INTERVAL 's' | INTERVAL 1
            CAST ( | EXTRACT ( | POSITION ( | SUBSTR ( | SUBSTRING ( | TRIM ( | DOUBLE PRECISION
            FILTER ( WHERE | WITHIN GROUP | ) OVER ( | PARTITION BY | ROWS BETWEEN | RANGE BETWEEN | ROWS UNBOUNDED
            RANGE UNBOUNDED | ROWS 1 | CURRENT ROW | 1 PRECEDING | 1 FOLLOWING | UNBOUNDED PRECEDING | UNBOUNDED FOLLOWING
            { D 's' | { TS 's' | { FN | { OJ | { ESCAPE | { LIMIT
            """);

    /** Words that may begin syntax of Spark's own, unless a phrase has them. */
    private static final Set<String> EXTENSIONS = words("""
            ANTI COLLATE DESCRIBE DIV EXISTS IDENTIFIER INTERVAL LATERAL MINUS OVER PIVOT QUALIFY REGEXP RLIKE SEMI SHOW
            STREAM TABLE TABLESAMPLE UNBOUNDED UNPIVOT VALUES
            CONVERT CURRENT_TIME CURTIME DATEADD DATEDIFF DATE_ADD DATE_DIFF OVERLAY STRUCT TIMEDIFF TIMESTAMPADD
            TIMESTAMPDIFF TRY_CAST
            """);

    /** A JDBC escape is spelled as the plain SQL that it stands for. */
    private static final Map<String, String> ESCAPES =
            Map.of("{", "", "}", "", "FN", "", "OJ", "", "D", "DATE", "TS", "TIMESTAMP");

    private final Tokens tokens;
    private int phraseEnd;
    private int depth;
    private int nameParts;

    private SafeText(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Spells the tokens from the next to the last, or declines. It takes none of them. */
    static String of(Tokens tokens) {
        require(Keywords.startsQueryOrChange(tokens.peek()) && tokens.count() <= MAX_TOKENS);
        SafeText safe = new SafeText(tokens);
        StringBuilder text = new StringBuilder();
        for (int index = 0; tokens.peek(index).kind() != Token.Kind.END; index++) {
            text.append(safe.spell(index)).append(' ');
        }
        return text.toString();
    }

    /** Whether a name in JSqlParser's tree began as one, and not as a keyword that it took for a name. */
    static boolean isName(@Nullable String spelled) {
        return spelled != null && spelled.startsWith(NAME);
    }

    private String spell(int index) {
        Token token = tokens.peek(index);
        Token previous = tokens.peek(Math.max(index - 1, 0));
        String shape = shape(token);
        if (token.isName() && (previous.is(".") || (previous.is("AS") && !token.is("DOUBLE")))) {
            return NAME;
        }
        if (token.is(".")) {
            nameParts = index > 1 && tokens.peek(index - 2).is(".") ? nameParts + 1 : 2;
            require(previous.isName() && nameParts <= MAX_NAME_PARTS);
        }
        if (token.is("RETURNING")) {
            // JSqlParser walks these items by recursion, as deep as a chain of operators is long.
            require(tokens.peek(index + MAX_RETURNING_TOKENS).kind() == Token.Kind.END);
        }
        for (List<String> phrase : PHRASES.getOrDefault(shape, List.of())) {
            if (matches(phrase, index)) {
                phraseEnd = Math.max(phraseEnd, index + phrase.size());
            }
        }
        if (token.kind() == Token.Kind.NUMBER || token.kind() == Token.Kind.STRING) {
            // A letter ends a number with one of Spark's suffixes.
            require(token.kind() == Token.Kind.STRING
                    || !Character.isLetter(token.value().charAt(token.value().length() - 1)));
            return shape;
        }
        if (index < phraseEnd || KEYWORDS.contains(token.keyword())) {
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            require(depth >= 0 && depth <= MAX_DEPTH);
            return ESCAPES.getOrDefault(token.keyword(), token.keyword());
        }
        require(token.isName() && !EXTENSIONS.contains(token.keyword()));
        return NAME;
    }

    private boolean matches(List<String> phrase, int start) {
        for (int word = 1; word < phrase.size(); word++) {
            if (!phrase.get(word).equals(shape(tokens.peek(start + word)))) {
                return false;
            }
        }
        return true;
    }

    private static String shape(Token token) {
        if (token.kind() == Token.Kind.NUMBER || token.is("?")) {
            return NUMBER;
        }
        return token.kind() == Token.Kind.STRING ? STRING : token.keyword();
    }

    private static Set<String> words(String text) {
        return Set.of(text.strip().replace('\n', ' ').split(" "));
    }

    private static Map<String, List<List<String>>> phrases(String text) {
        Map<String, List<List<String>>> byFirstWord = new HashMap<>();
        for (String phrase : text.strip().replace('\n', '|').split("\\|")) {
            List<String> words = List.of(phrase.strip().split(" "));
            byFirstWord
                    .computeIfAbsent(words.get(0), first -> new ArrayList<>())
                    .add(words);
        }
        return byFirstWord;
    }
}
