package io.deltajdbc.sql.standard;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.sql.spark.StatementParser;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Statement;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** The front end for standard queries and DML. */
public final class StandardParser {
    private static final AtomicBoolean PRELOADED = new AtomicBoolean();

    private StandardParser() {}

    /** Begins to load JSqlParser on another thread, which takes a new JVM about as long as connecting does. */
    public static void preload() {
        if (!PRELOADED.getAndSet(true)) {
            Thread loader =
                    new Thread(() -> BoundedParser.parse("SELECT n FROM n WHERE n = 1"), "delta-jdbc-parser-loader");
            loader.setDaemon(true);
            loader.start();
        }
    }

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
