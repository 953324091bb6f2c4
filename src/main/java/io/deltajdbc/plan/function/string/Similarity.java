package io.deltajdbc.plan.function.string;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.plan.function.FunctionTable;
import io.deltajdbc.plan.value.Arguments;
import java.util.stream.IntStream;

/** String similarity: edit distance and Soundex. */
final class Similarity {
    /** The Soundex digit of each letter. A vowel (0) separates equal digits, and H and W (-) do not. */
    private static final String SOUNDS = "0123012-02245501262301-202";

    private static final int SOUNDEX_LENGTH = 4;

    private Similarity() {}

    static void declare(FunctionTable table) {
        table.scalar("levenshtein(left STRING, right STRING, threshold INT?) -> INT")
                .java(Similarity::levenshtein);
        table.scalar("soundex(text STRING) -> STRING").java(in -> soundex(in.string(0)));
        table.scalar("difference(left STRING, right STRING) -> INT")
                .java(in -> agreement(soundex(in.string(0)), soundex(in.string(1))));
    }

    /** JDBC's DIFFERENCE: in how many of their four places two Soundex codes agree. */
    private static int agreement(String left, String right) {
        return (int) IntStream.range(0, Math.min(SOUNDEX_LENGTH, Math.min(left.length(), right.length())))
                .filter(index -> left.charAt(index) == right.charAt(index))
                .count();
    }

    private static int levenshtein(Arguments in) {
        int distance = distance(
                in.string(0).codePoints().toArray(), in.string(1).codePoints().toArray());
        return in.size() > 2 && distance > in.integer(2) ? -1 : distance;
    }

    private static int distance(int[] left, int[] right) {
        int[] costs = IntStream.rangeClosed(0, right.length).toArray();
        for (int character : left) {
            Cancellation.checkCurrent();
            int diagonal = costs[0]++;
            for (int column = 1; column <= right.length; column++) {
                int substituted = diagonal + (character == right[column - 1] ? 0 : 1);
                diagonal = costs[column];
                costs[column] = Math.min(substituted, Math.min(diagonal, costs[column - 1]) + 1);
            }
        }
        return costs[right.length];
    }

    private static String soundex(String text) {
        if (text.isEmpty() || !isLetter(text.charAt(0))) {
            return text;
        }
        StringBuilder code = new StringBuilder().append(Character.toUpperCase(text.charAt(0)));
        char previous = sound(text.charAt(0));
        for (int index = 1; index < text.length() && code.length() < SOUNDEX_LENGTH; index++) {
            char sound = sound(text.charAt(index));
            if (sound != '-') {
                if (sound != '0' && sound != previous) {
                    code.append(sound);
                }
                previous = sound;
            }
        }
        return code + "0".repeat(SOUNDEX_LENGTH - code.length());
    }

    private static char sound(char character) {
        return isLetter(character) ? SOUNDS.charAt(Character.toUpperCase(character) - 'A') : '0';
    }

    private static boolean isLetter(char character) {
        return character < 128 && Character.isLetter(character);
    }
}
