package io.deltajdbc.sql.standard;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.sql.spark.StatementParser;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Statement;
import java.util.Optional;

/** The front end for standard queries and DML. */
public final class StandardParser {
    private StandardParser() {}

    /** Gives nothing for a statement that it declines, and rewinds the tokens. */
    public static Optional<Statement> parse(Tokens tokens) {
        try {
            Statement statement = new StatementParser(tokens).statement(() -> unexplained(tokens));
            tokens.expectEnd();
            return Optional.of(statement);
        } catch (Declined | DeltaException declined) {
            tokens.rewind();
            return Optional.empty();
        }
    }

    private static Statement unexplained(Tokens tokens) {
        // Spelled first, so that DDL loads none of JSqlParser's classes.
        String text = SafeText.of(tokens);
        return new StatementConverter(tokens).statement(BoundedParser.parse(text));
    }
}
