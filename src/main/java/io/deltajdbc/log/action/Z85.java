package io.deltajdbc.log.action;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** ZeroMQ's base 85, which spells four bytes as five characters that are safe in JSON. */
public final class Z85 {
    private static final String DIGITS =
            "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#";
    private static final int BASE = 85;
    private static final int GROUP = 5;

    private Z85() {}

    /** Pads with zeros to a multiple of four bytes. */
    static String encode(byte[] bytes) {
        ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4));
        char[] text = new char[words.capacity() / 4 * GROUP];
        for (int start = 0; start < text.length; start += GROUP) {
            long word = Integer.toUnsignedLong(words.getInt());
            for (int place = GROUP - 1; place >= 0; place--) {
                text[start + place] = DIGITS.charAt((int) (word % BASE));
                word /= BASE;
            }
        }
        return new String(text);
    }

    public static byte[] decode(String text) {
        if (text.length() % GROUP != 0 || text.chars().anyMatch(c -> DIGITS.indexOf(c) < 0)) {
            throw new IllegalArgumentException("it is not Z85");
        }
        ByteBuffer words = ByteBuffer.allocate(text.length() / GROUP * 4);
        for (int start = 0; start < text.length(); start += GROUP) {
            int word = 0;
            for (int place = 0; place < GROUP; place++) {
                word = word * BASE + DIGITS.indexOf(text.charAt(start + place));
            }
            words.putInt(word);
        }
        return words.array();
    }
}
