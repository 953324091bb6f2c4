package io.deltajdbc.sql.spark;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of types that standard SQL, H2, PostgreSQL and MySQL have and Spark lacks, each as a type of Spark's. */
final class ForeignTypeParser {
    /** The most binary digits that a FLOAT holds, and a DOUBLE. */
    private static final int FLOAT_PRECISION = 24;

    private static final int DOUBLE_PRECISION = 53;

    private static final Pattern COLLATION = Pattern.compile("c|posix|(utf8|utf8mb[34]|latin1|ascii)_(bin|\\w+_ci)");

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

    void skipTextOptions() {
        boolean found = true;
        while (found) {
            found = acceptTextOption();
        }
    }

    /** Takes MySQL's character set or collation of a column, a table or a schema. Text is always Unicode. */
    boolean acceptTextOption() {
        Token option = tokens.peek(tokens.at("DEFAULT") ? 1 : 0);
        if (!option.is("CHARSET") && !option.is("CHARACTER") && !option.is("COLLATE")) {
            return false;
        }
        tokens.accept("DEFAULT");
        if (tokens.take().is("CHARACTER")) {
            tokens.expect("SET");
        }
        tokens.accept("=");
        if (!option.is("COLLATE")) {
            tokens.name();
        } else if (!acceptCollation()) {
            throw tokens.unsupported("The collation " + tokens.peek().value());
        }
        return true;
    }

    /** Takes the name of one of MySQL's collations, or of PostgreSQL's plain ones. */
    boolean acceptCollation() {
        String name = Names.fold(tokens.peek().value());
        if (!COLLATION.matcher(name).matches()) {
            return false;
        }
        tokens.take();
        if (name.endsWith("_ci")) {
            Warnings.raise(
                    "The collation %s is not kept: strings compare by code point, so case matters. Compare lower(column) where it should not.",
                    name);
        }
        return true;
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
            case "DOUBLE" -> sized ? () -> withoutDigits(PrimitiveType.DOUBLE) : null;
            case "SIGNED" ->
                () -> {
                    tokens.accept("INTEGER");
                    return PrimitiveType.BIGINT;
                };
            case "ENUM" -> throw tokens.unsupported("ENUM, other than as the type of a new column,");
            case "INT8" -> () -> PrimitiveType.BIGINT;
            case "NUMBER" -> sized ? () -> tokens.parenthesized(new TypeParser(tokens)::decimal) : null;
            case "FLOAT" -> sized ? this::sizedFloat : null;
            case "FLOAT4" -> () -> PrimitiveType.FLOAT;
            case "FLOAT8" -> () -> PrimitiveType.DOUBLE;
            case "TIMESTAMP" ->
                sized || tokens.at(name, "WITH", "TIME") || tokens.at(name, "WITH", "LOCAL") ? this::timestamp : null;
            case "TIMESTAMPTZ", "INSTANT" -> () -> withoutSize(PrimitiveType.TIMESTAMP);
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

    private DataType sizedFloat() {
        return tokens.peek(2).is(",")
                ? withoutDigits(PrimitiveType.FLOAT)
                : tokens.parenthesized(this::floatOfPrecision);
    }

    private DataType withoutDigits(DataType type) {
        tokens.parenthesizedList(tokens::size);
        Warnings.raise("A %s is not rounded to the digits that it is declared with. Use DECIMAL for that.", type);
        return type;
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
