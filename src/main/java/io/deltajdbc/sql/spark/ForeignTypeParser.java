package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The spellings of types that standard SQL, H2, PostgreSQL and MySQL have and Spark lacks, each as a type of Spark's. */
final class ForeignTypeParser {
    /** The most binary digits that a FLOAT holds, and a DOUBLE. */
    private static final int FLOAT_PRECISION = 24;

    private static final int DOUBLE_PRECISION = 53;

    private final Tokens tokens;

    ForeignTypeParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Null, with no token taken, if the next type is spelled as in Spark or is unknown. */
    @Nullable
    DataType type() {
        if (tokens.accept("CHARACTER", "LARGE", "OBJECT") || tokens.accept("LONG", "VARCHAR")) {
            return withoutSize(PrimitiveType.STRING);
        }
        if (tokens.accept("BINARY", "LARGE", "OBJECT")
                || tokens.accept("BINARY", "VARYING")
                || tokens.accept("LONG", "VARBINARY")) {
            return withoutSize(PrimitiveType.BINARY);
        }
        if (tokens.accept("CHARACTER", "VARYING") || tokens.accept("CHAR", "VARYING")) {
            return varchar();
        }
        if (tokens.accept("DOUBLE", "PRECISION")) {
            return PrimitiveType.DOUBLE;
        }
        Supplier<DataType> rest = restOf(tokens.peek().keyword(), tokens.peek(1));
        if (rest == null) {
            return null;
        }
        tokens.take();
        return rest.get();
    }

    private @Nullable Supplier<DataType> restOf(String name, Token next) {
        boolean sized = next.is("(");
        return switch (name) {
            case "TEXT", "TINYTEXT", "MEDIUMTEXT", "LONGTEXT", "NTEXT", "CLOB", "NCLOB", "LONGVARCHAR" ->
                () -> withoutSize(PrimitiveType.STRING);
            case "UUID", "JSON", "JSONB", "XML" -> () -> PrimitiveType.STRING;
            case "BLOB", "TINYBLOB", "MEDIUMBLOB", "LONGBLOB", "BYTEA", "VARBINARY", "LONGVARBINARY" ->
                () -> withoutSize(PrimitiveType.BINARY);
            case "BINARY" -> sized ? () -> withoutSize(PrimitiveType.BINARY) : null;
            case "NVARCHAR", "VARCHAR2", "NVARCHAR2" -> this::varchar;
            case "VARCHAR" -> sized && tokens.peek(3).is(")") && !tokens.peek(2).isName() ? null : this::varchar;
            case "CHAR", "CHARACTER" -> sized ? null : this::character;
            case "NCHAR" -> () -> tokens.accept("VARYING") ? varchar() : character();
            case "BOOL" -> () -> PrimitiveType.BOOLEAN;
            case "BIT" -> this::bit;
            case "TINYINT" -> sized ? () -> withoutSize(PrimitiveType.TINYINT) : null;
            case "SMALLINT" -> sized ? () -> withoutSize(PrimitiveType.SMALLINT) : null;
            case "INT", "INTEGER" -> sized ? () -> withoutSize(PrimitiveType.INT) : null;
            case "BIGINT" -> sized ? () -> withoutSize(PrimitiveType.BIGINT) : null;
            case "INT2" -> () -> PrimitiveType.SMALLINT;
            case "INT4", "MEDIUMINT" -> () -> withoutSize(PrimitiveType.INT);
            case "INT8" -> () -> PrimitiveType.BIGINT;
            case "NUMBER" -> sized ? () -> tokens.parenthesized(new TypeParser(tokens)::decimal) : null;
            case "FLOAT" -> sized ? () -> tokens.parenthesized(this::floatOfPrecision) : null;
            case "FLOAT4" -> () -> PrimitiveType.FLOAT;
            case "FLOAT8" -> () -> PrimitiveType.DOUBLE;
            case "TIMESTAMP" ->
                sized || tokens.at(name, "WITH", "TIME") || tokens.at(name, "WITH", "LOCAL") ? this::timestamp : null;
            case "TIMESTAMPTZ" -> () -> withoutSize(PrimitiveType.TIMESTAMP);
            case "DATETIME", "DATETIME2" -> () -> withoutSize(PrimitiveType.TIMESTAMP_NTZ);
            default -> null;
        };
    }

    /** Skips a size that Spark's type has no place for: a limit, a display width or the digits of a second. */
    private DataType withoutSize(DataType type) {
        if (tokens.accept("(")) {
            if (!tokens.at(Token.Kind.NUMBER) && !tokens.at(Token.Kind.WORD)) {
                throw tokens.expected("a size");
            }
            tokens.take();
            tokens.acceptAny("K", "M", "G");
            tokens.expect(")");
        }
        return type;
    }

    private DataType varchar() {
        if (!tokens.at("(") || tokens.accept("(", "MAX", ")")) {
            return PrimitiveType.STRING;
        }
        return new BoundedStringType(length(), false);
    }

    private DataType character() {
        return new BoundedStringType(tokens.at("(") ? length() : 1, true);
    }

    private int length() {
        tokens.expect("(");
        int length = tokens.size();
        tokens.acceptAny("CHAR", "CHARACTERS");
        tokens.expect(")");
        return length;
    }

    private DataType bit() {
        if (tokens.at("VARYING") || (tokens.at("(") && tokens.parenthesized(tokens::size) != 1)) {
            throw tokens.unsupported("A BIT of several bits (unlike BINARY and BIGINT)");
        }
        return PrimitiveType.BOOLEAN;
    }

    private DataType floatOfPrecision() {
        Token first = tokens.peek();
        int precision = tokens.size();
        if (precision < 1 || precision > DOUBLE_PRECISION) {
            throw tokens.error(first, "a FLOAT has from 1 to " + DOUBLE_PRECISION + " binary digits");
        }
        return precision <= FLOAT_PRECISION ? PrimitiveType.FLOAT : PrimitiveType.DOUBLE;
    }

    private DataType timestamp() {
        DataType instant = withoutSize(PrimitiveType.TIMESTAMP);
        if (tokens.accept("WITH")) {
            tokens.accept("LOCAL");
            tokens.expect("TIME", "ZONE");
            return instant;
        }
        return tokens.accept("WITHOUT", "TIME", "ZONE") ? PrimitiveType.TIMESTAMP_NTZ : instant;
    }
}
