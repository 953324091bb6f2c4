package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Token;
import java.util.Set;

/** Which words are not names where they stand. As in Spark, almost every keyword may name a column or a table. */
final class Keywords {
    private static final Set<String> BEFORE_BY = Set.of("GROUP", "ORDER", "SORT", "CLUSTER", "DISTRIBUTE");
    private static final Set<String> NEVER_A_VALUE = Set.of(
            "SELECT",
            "FROM",
            "WHERE",
            "HAVING",
            "UNION",
            "INTERSECT",
            "THEN",
            "ELSE",
            "WHEN",
            "AS",
            "AND",
            "OR",
            "ON",
            "JOIN");
    private static final Set<String> SET_OPERATORS = Set.of("UNION", "INTERSECT", "EXCEPT", "MINUS");
    private static final Set<String> CLAUSES =
            Set.of("FROM", "WHERE", "HAVING", "QUALIFY", "LATERAL", "SELECT", "INTO", "FOR");
    private static final Set<String> CLAUSES_OR_ALIASES = Set.of("LIMIT", "OFFSET", "WINDOW", "FETCH");
    private static final Set<String> AFTER_TABLE = Set.of(
            "JOIN",
            "INNER",
            "CROSS",
            "LEFT",
            "RIGHT",
            "FULL",
            "SEMI",
            "ANTI",
            "NATURAL",
            "ON",
            "USING",
            "SET",
            "WHEN",
            "PIVOT",
            "UNPIVOT",
            "TABLESAMPLE",
            "WITH");

    private Keywords() {}

    static boolean cannotStartValue(Token token) {
        return NEVER_A_VALUE.contains(token.keyword());
    }

    /** Whether the next word names the select item before it without an AS. */
    static boolean atColumnAlias(Tokens tokens) {
        return tokens.peek().isName() && !CLAUSES.contains(tokens.peek().keyword()) && !atQueryTail(tokens);
    }

    static boolean atTableAlias(Tokens tokens) {
        return atColumnAlias(tokens) && !AFTER_TABLE.contains(tokens.peek().keyword());
    }

    /** Whether what comes next continues a query whose first part has ended. */
    static boolean atQueryTail(Tokens tokens) {
        String word = tokens.peek().keyword();
        Token next = tokens.peek(1);
        if (CLAUSES_OR_ALIASES.contains(word)) {
            return next.kind() != Token.Kind.END && !next.is(",") && !next.is(")") && !next.is("FROM");
        }
        return word.equals("|>") || SET_OPERATORS.contains(word) || (BEFORE_BY.contains(word) && next.is("BY"));
    }

    static boolean startsQuery(Tokens tokens, int ahead) {
        Token first = tokens.peek(ahead);
        Token next = tokens.peek(ahead + 1);
        boolean operand =
                next.is("(") || next.is("-") || next.is("?") || (next.kind() != Token.Kind.SYMBOL && !next.is("AS"));
        return first.is("SELECT")
                || ((first.is("WITH") || first.is("FROM") || first.is("VALUES") || first.is("TABLE")) && operand);
    }
}
