package io.deltajdbc.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.testing.ScriptStep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Damages the scripts' statements at random: the parser either gives a tree or refuses with one of our errors. */
class ParserFuzzTest {
    private static final List<String> NOISE = List.of(
            "'",
            "\"",
            "`",
            "\\",
            "\\u",
            "/*",
            "--",
            "(",
            ")",
            "{",
            "[",
            "?",
            ";",
            ".",
            "-",
            ":",
            "1e999999999999",
            "1e2147483647BD",
            "99999999999999999999",
            "\uD83D",
            "\0",
            "é",
            "INTERVAL",
            "x'",
            "r'");

    @Test
    void onlyOurErrorsComeOut() throws IOException {
        List<List<String>> statements = statementsAsWords();
        Random random = new Random(4);
        int parsed = 0;
        int refused = 0;
        for (int round = 0; round < 30_000; round++) {
            List<String> words = new ArrayList<>(pick(statements, random));
            for (int edits = 1 + random.nextInt(3); edits > 0 && !words.isEmpty(); edits--) {
                int place = random.nextInt(words.size());
                switch (random.nextInt(4)) {
                    case 0 -> words.remove(place);
                    case 1 -> words.add(place, pick(NOISE, random));
                    case 2 -> words.set(place, pick(pick(statements, random), random));
                    default -> words.subList(place, words.size()).clear();
                }
            }
            String sql = String.join("", words);
            DoubleQuotes quotes = pick(List.of(DoubleQuotes.values()), random);
            try {
                Scripts.split(sql, quotes);
                Parser.statement(sql, quotes);
                parsed++;
            } catch (DeltaException expected) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(sql, e);
            }
        }
        assertThat(parsed).isGreaterThan(500);
        assertThat(refused).isGreaterThan(500);
    }

    private static List<List<String>> statementsAsWords() throws IOException {
        List<List<String>> statements = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/scripts"))) {
            for (Path script : files.filter(Files::isRegularFile).sorted().toList()) {
                ScriptStep.readAll(script)
                        .forEach(step -> statements.add(List.of(step.sql().split("\\b"))));
            }
        }
        return statements;
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
