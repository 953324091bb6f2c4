package io.deltajdbc.sql.spark;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.ColumnDefinition;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.TableConstraint;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declarations that CREATE TABLE and ALTER TABLE share: columns and clustering. */
final class ColumnParser {
    private static final Map<String, String> SPARK_CALLS = Map.of(
            "CURRENT_TIMESTAMP", "current_timestamp()",
            "NOW", "current_timestamp()",
            "LOCALTIMESTAMP", "localtimestamp()",
            "GEN_RANDOM_UUID", "uuid()",
            "UUID_GENERATE_V4", "uuid()",
            "RANDOM_UUID", "uuid()");

    private final Tokens tokens;
    private final TermParser terms;

    ColumnParser(Tokens tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
    }

    /** What follows a column's name. */
    ColumnDefinition column(String name) {
        boolean serial = acceptSerial();
        List<TableConstraint> constraints = new ArrayList<>();
        DataType type = serial ? PrimitiveType.BIGINT : tokens.accept("ENUM") ? enumeration(name, constraints) : type();
        boolean nullable = true;
        String comment = null;
        SqlText<Term> defaultValue = null;
        SqlText<Term> generatedAs = null;
        ColumnDefinition.Identity identity = serial ? identity(true) : null;
        boolean counts = serial;
        while (true) {
            boolean computed = generatedAs != null || identity != null;
            if (nullable && tokens.accept("NOT", "NULL")) {
                nullable = false;
            } else if (comment == null && tokens.accept("COMMENT")) {
                comment = tokens.string();
            } else if (defaultValue == null && tokens.accept("DEFAULT")) {
                defaultValue = type instanceof ArrayType && acceptEmptyArray() ? inSparkSql("array()") : defaultValue();
            } else if (!computed
                    && (tokens.at("GENERATED", "ALWAYS", "AS", "IDENTITY") || tokens.at("GENERATED", "BY"))) {
                identity = generatedAsIdentity();
            } else if (!computed && tokens.accept("GENERATED", "ALWAYS", "AS")) {
                generatedAs = tokens.parenthesized(() -> tokens.stored(terms::term));
                tokens.accept("STORED");
            } else if (!computed && tokens.acceptAny("AUTO_INCREMENT", "IDENTITY")) {
                identity = identity(true);
                counts = true;
            } else if (tokens.at("ON", "UPDATE")) {
                throw tokens.unsupported("A column's ON UPDATE, which other writers of the table would not follow,");
            } else if (!nullable || !tokens.accept("NULL")) {
                Optional<TableConstraint> constraint = new ConstraintParser(tokens, terms).columnConstraint(name);
                constraint.ifPresent(constraints::add);
                if (constraint.isEmpty() && !(nullable && tokens.at("NOT", "NULL"))) {
                    return new ColumnDefinition(
                            name,
                            type,
                            nullable && !counts,
                            comment,
                            defaultValue,
                            generatedAs,
                            identity,
                            List.copyOf(constraints));
                }
            }
        }
    }

    /** A column's type, with the words that may follow it only here. */
    DataType type() {
        if (tokens.at("NUMERIC") && !tokens.peek(1).is("(")) {
            Warnings.raise(
                    "NUMERIC without a precision is DECIMAL(10,0), which rounds values to whole numbers. Write NUMERIC(p, s) to keep a fraction.");
        }
        DataType type = new TypeParser(tokens).type();
        new ForeignTypeParser(tokens).skipTextOptions();
        if (tokens.accept("UNSIGNED")) {
            return switch (type.kind()) {
                case TINYINT -> PrimitiveType.SMALLINT;
                case SMALLINT -> PrimitiveType.INT;
                case INT -> PrimitiveType.BIGINT;
                default -> type;
            };
        }
        return tokens.accept("ARRAY") ? new ArrayType(type) : type;
    }

    /** What follows DEFAULT. Other dialects' spellings of a bit, the present and a new UUID are kept as Spark's. */
    SqlText<Term> defaultValue() {
        if (tokens.at("LOCALTIMESTAMP") && !tokens.peek(1).is("(")) {
            tokens.take();
            return inSparkSql("localtimestamp()");
        }
        if (tokens.at("B")
                && tokens.peek(1).kind() == Token.Kind.STRING
                && tokens.peek(1).value().matches("[01]")) {
            tokens.take();
            return inSparkSql(String.valueOf(tokens.string().equals("1")));
        }
        if (tokens.accept("(", "UUID", "(", ")", ")")) {
            return inSparkSql("uuid()");
        }
        String function = SPARK_CALLS.get(tokens.peek().keyword());
        boolean precise = tokens.peek(2).kind() == Token.Kind.NUMBER;
        if (function == null || !tokens.peek(1).is("(") || (!precise && !function.equals("uuid()"))) {
            return tokens.stored(terms::term);
        }
        tokens.take();
        tokens.parenthesized(() -> precise ? tokens.size() : 0);
        return inSparkSql(function);
    }

    ColumnDefinition.Identity generatedAsIdentity() {
        tokens.expect("GENERATED");
        boolean always = tokens.accept("ALWAYS");
        if (!always) {
            tokens.expect("BY", "DEFAULT");
        }
        tokens.expect("AS", "IDENTITY");
        return identity(!always);
    }

    /** What follows ENUM: a string, with a constraint that it be one of those listed. */
    private DataType enumeration(String column, List<TableConstraint> constraints) {
        List<String> values = tokens.parenthesizedList(() -> Names.stringLiteral(tokens.string()));
        constraints.add(new TableConstraint.Check(
                null, inSparkSql(Names.quote(column) + " IN (" + String.join(", ", values) + ")"), true));
        new ForeignTypeParser(tokens).skipTextOptions();
        return PrimitiveType.STRING;
    }

    /** PostgreSQL's {@code '{}'}. */
    private boolean acceptEmptyArray() {
        if (!tokens.at(Token.Kind.STRING) || !tokens.peek().value().equals("{}")) {
            return false;
        }
        tokens.take();
        tokens.after("::", new TypeParser(tokens)::type);
        return true;
    }

    private static SqlText<Term> inSparkSql(String expression) {
        Tokens text = new Tokens(expression, DoubleQuotes.STRING);
        return text.stored(new QueryParser(text).terms()::term);
    }

    /** What follows CLUSTER BY. */
    List<List<String>> clustering() {
        return tokens.accept("NONE") ? List.of() : tokens.parenthesizedList(tokens::dottedName);
    }

    private ColumnDefinition.Identity identity(boolean allowsExplicit) {
        long start = 1;
        long step = 1;
        if (tokens.accept("(")) {
            if (tokens.at(Token.Kind.NUMBER)) {
                start = tokens.wholeNumber();
                step = tokens.accept(",") ? tokens.wholeNumber() : step;
            }
            while (!tokens.accept(")")) {
                if (tokens.accept("START")) {
                    tokens.accept("WITH");
                    start = tokens.wholeNumber();
                } else if (tokens.accept("INCREMENT")) {
                    tokens.accept("BY");
                    step = tokens.wholeNumber();
                } else {
                    skipSequenceOption();
                }
                tokens.accept(",");
            }
        }
        return new ColumnDefinition.Identity(start, step, allowsExplicit);
    }

    private void skipSequenceOption() {
        if (tokens.at("CYCLE")) {
            throw tokens.unsupported("An identity column that starts over (CYCLE)");
        } else if (tokens.acceptAny("MINVALUE", "MAXVALUE")) {
            Warnings.raise(
                    "An identity column's limit of %d is not kept, as Delta has none. Add a CHECK constraint if it matters.",
                    tokens.wholeNumber());
        } else if (tokens.accept("CACHE")) {
            tokens.wholeNumber();
        } else if (!tokens.accept("NO") || !tokens.acceptAny("MINVALUE", "MAXVALUE", "CYCLE", "CACHE")) {
            throw tokens.expected("START WITH or INCREMENT BY");
        }
    }

    /** The types that stand for an identity column. */
    private boolean acceptSerial() {
        return tokens.acceptAny("SERIAL", "BIGSERIAL", "SMALLSERIAL", "SERIAL4", "SERIAL8", "IDENTITY");
    }
}
