package io.deltajdbc.sql.spark;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.PrimitiveType;
import java.math.BigDecimal;
import java.util.HexFormat;

/** The value and type that Spark gives to a literal's text. */
public final class Literals {
    private static final int LONGEST_NUMBER = 1_000;

    private Literals() {}

    public static Term.Literal string(String value) {
        return new Term.Literal(value, PrimitiveType.STRING);
    }

    public static Term.Literal string(Tokens tokens) {
        boolean doubleQuoted = tokens.atDoubleQuote();
        return new Term.Literal(tokens.string(), PrimitiveType.STRING, doubleQuoted);
    }

    static Term.Literal binary(String digits) {
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw ErrorCode.SYNTAX.exception("X'%s' is not a binary value: it takes hexadecimal digits.", digits);
        }
        return new Term.Literal(
                HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits), PrimitiveType.BINARY);
    }

    /** Takes a number token's value, perhaps after a minus: the sign decides whether the least INT is one. */
    public static Term.Literal number(String text) {
        try {
            if (text.length() > LONGEST_NUMBER) {
                throw new ArithmeticException("too many digits");
            }
            String digits = text.substring(0, text.length() - 1);
            return switch (text.charAt(text.length() - 1)) {
                case 'Y' -> new Term.Literal((int) Byte.parseByte(digits), PrimitiveType.TINYINT);
                case 'S' -> new Term.Literal((int) Short.parseShort(digits), PrimitiveType.SMALLINT);
                case 'L' -> new Term.Literal(Long.parseLong(digits), PrimitiveType.BIGINT);
                case 'F' -> floating(Float.parseFloat(digits), PrimitiveType.FLOAT);
                case 'D' ->
                    digits.endsWith("B")
                            ? decimal(new BigDecimal(digits.substring(0, digits.length() - 1)))
                            : floating(Double.parseDouble(digits), PrimitiveType.DOUBLE);
                default -> unsuffixed(text);
            };
        } catch (NumberFormatException | ArithmeticException e) {
            throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(e, "The number %.60s is out of its type's range.", text);
        }
    }

    private static Term.Literal unsuffixed(String text) {
        if (text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
            return floating(Double.parseDouble(text), PrimitiveType.DOUBLE);
        }
        BigDecimal value = new BigDecimal(text);
        int bits = text.indexOf('.') < 0 ? value.unscaledValue().bitLength() : Long.SIZE;
        if (bits < Integer.SIZE) {
            return new Term.Literal(value.intValue(), PrimitiveType.INT);
        }
        return bits < Long.SIZE ? new Term.Literal(value.longValue(), PrimitiveType.BIGINT) : decimal(value);
    }

    private static Term.Literal floating(Number value, PrimitiveType type) {
        if (Double.isInfinite(value.doubleValue())) {
            throw new ArithmeticException("infinite");
        }
        return new Term.Literal(value, type);
    }

    private static Term.Literal decimal(BigDecimal value) {
        DecimalType type = DecimalType.of(value);
        return new Term.Literal(value.setScale(type.scale()), type);
    }
}
