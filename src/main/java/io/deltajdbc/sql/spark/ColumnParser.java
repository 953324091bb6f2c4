package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.ColumnDefinition;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DataType;
import java.util.List;

/** The declarations that CREATE TABLE and ALTER TABLE share: columns, constraints and clustering. */
final class ColumnParser {
    private final Tokens tokens;
    private final TermParser terms;

    ColumnParser(Tokens tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
    }

    /** What follows a column's name. */
    ColumnDefinition column(String name) {
        DataType type = new TypeParser(tokens).type();
        boolean nullable = true;
        String comment = null;
        SqlText<Term> defaultValue = null;
        SqlText<Term> generatedAs = null;
        ColumnDefinition.Identity identity = null;
        while (true) {
            boolean computed = generatedAs != null || identity != null;
            if (nullable && tokens.accept("NOT", "NULL")) {
                nullable = false;
            } else if (comment == null && tokens.accept("COMMENT")) {
                comment = tokens.string();
            } else if (defaultValue == null && tokens.accept("DEFAULT")) {
                defaultValue = tokens.stored(terms::term);
            } else if (!computed && tokens.accept("GENERATED", "ALWAYS", "AS", "IDENTITY")) {
                identity = identity(false);
            } else if (!computed && tokens.accept("GENERATED", "BY", "DEFAULT", "AS", "IDENTITY")) {
                identity = identity(true);
            } else if (!computed && tokens.accept("GENERATED", "ALWAYS", "AS")) {
                generatedAs = tokens.parenthesized(() -> tokens.stored(terms::term));
            } else if (!nullable || !tokens.accept("NULL")) {
                refuseKeys();
                return new ColumnDefinition(name, type, nullable, comment, defaultValue, generatedAs, identity);
            }
        }
    }

    /** What follows CONSTRAINT. */
    Definition.Check check() {
        String name = tokens.name();
        refuseKeys();
        tokens.expect("CHECK");
        return new Definition.Check(name, tokens.parenthesized(() -> tokens.stored(terms::term)));
    }

    /** What follows CLUSTER BY. */
    List<List<String>> clustering() {
        return tokens.accept("NONE") ? List.of() : tokens.parenthesizedList(tokens::dottedName);
    }

    void refuseKeys() {
        boolean unique = tokens.at("UNIQUE") && !tokens.peek(1).isName();
        if (unique || tokens.at("PRIMARY", "KEY") || tokens.at("FOREIGN", "KEY")) {
            throw tokens.unsupported("A PRIMARY KEY, FOREIGN KEY or UNIQUE constraint, which Delta does not enforce,");
        }
    }

    private ColumnDefinition.Identity identity(boolean allowsExplicit) {
        long start = 1;
        long step = 1;
        if (tokens.accept("(")) {
            while (!tokens.accept(")")) {
                if (tokens.accept("START", "WITH")) {
                    start = tokens.wholeNumber();
                } else {
                    tokens.expect("INCREMENT", "BY");
                    step = tokens.wholeNumber();
                }
            }
        }
        return new ColumnDefinition.Identity(start, step, allowsExplicit);
    }
}
