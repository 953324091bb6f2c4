package io.deltajdbc.integration.migration;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.sql.Scripts;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.token.Tokenizer;
import java.util.Set;

/**
 * Tells which migrations can be one transaction. DDL commits by itself, so one that mixes it with changes of rows runs
 * in auto-commit: otherwise a failure after "copy the rows, drop the old table" would undo the copy alone.
 */
public final class Transactional {
    private static final Set<String> FIRST_WORDS = Set.of("INSERT", "UPDATE", "DELETE", "MERGE", "SELECT", "WITH");

    private Transactional() {}

    public static boolean isStatementStart(String upperCaseWord) {
        return FIRST_WORDS.contains(upperCaseWord);
    }

    public static boolean isScript(String sql) {
        try {
            return Scripts.split(sql, DoubleQuotes.STRING).stream()
                    .map(piece -> new Tokenizer(piece.sql(), DoubleQuotes.STRING).next())
                    .allMatch(first -> isStatementStart(first.keyword()));
        } catch (DeltaException malformed) {
            // Running it reports the fault.
            return false;
        }
    }
}
