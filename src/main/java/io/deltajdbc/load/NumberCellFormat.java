package io.deltajdbc.load;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats of numbers in cells. It reads a BigDecimal, or a Double for what is not finite. */
enum NumberCellFormat implements CellFormat {
    DECIMAL_POINT('.', ','),
    DECIMAL_COMMA(',', '.');

    private static final int LONGEST = 400;
    private static final int LARGEST_SCALE = 10_000;
    private static final char MINUS_SIGN = '\u2212';

    private final char point;
    private final char thousands;

    NumberCellFormat(char point, char thousands) {
        this.point = point;
        this.thousands = thousands;
    }

    char point() {
        return point;
    }

    @Override
    public @Nullable Object read(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        if (Character.isLetter(text.charAt(text.length() - 1))) {
            return notFinite(text);
        }
        String plain = plain(withLeadingMinus(narrow(text)));
        try {
            BigDecimal number = plain == null ? null : new BigDecimal(plain);
            return number == null || Math.abs((long) number.scale()) > LARGEST_SCALE ? null : number;
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }

    /** East Asian keyboards type digits and signs in a full-width form. */
    private static String narrow(String text) {
        char last = text.charAt(text.length() - 1);
        return last >= '０' && last <= '９' ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
    }

    /** Accountants write a negative number in brackets, or with the sign behind it. */
    private static String withLeadingMinus(String text) {
        int last = text.length() - 1;
        if (text.charAt(0) == '(' && text.charAt(last) == ')') {
            return "-" + text.substring(1, last);
        }
        return text.charAt(last) == '-' ? "-" + text.substring(0, last) : text.replace(MINUS_SIGN, '-');
    }

    /** The text without its thousands separators, which must stand three digits apart. */
    private @Nullable String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        int index = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
        plain.append(text, 0, index);
        boolean startsWithZero = text.startsWith("0", index);
        boolean grouped = false;
        int digits = 0;
        for (; index < text.length(); index++) {
            char next = text.charAt(index);
            if (Character.isDigit(next)) {
                plain.append(next);
                digits++;
            } else if (next != thousands && next != '\u00A0' && next != '\u202F') {
                break;
            } else if (grouped ? digits != 3 : digits < 1 || digits > 3 || startsWithZero) {
                return null;
            } else {
                grouped = true;
                digits = 0;
            }
        }
        String rest = text.substring(index);
        return (grouped && digits != 3) || rest.indexOf(thousands) >= 0
                ? null
                : plain.append(rest.replace(point, '.')).toString();
    }

    private static @Nullable Double notFinite(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> null;
        };
    }
}
