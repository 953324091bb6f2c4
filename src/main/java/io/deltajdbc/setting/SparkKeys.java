package io.deltajdbc.setting;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.types.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides how to treat Spark and Delta settings that are not driver properties. Loaded with the first such key. */
final class SparkKeys {
    private static final String TABLE = "spark-settings.txt";

    private enum Effect {
        CHANGES_RESULTS,
        CHANGES_CHECKS,
        TUNES
    }

    /** @param followed the values by which the driver behaves, in lower case */
    private record Rule(Effect effect, List<String> followed) {}

    /** By key in lower case. That of a family of keys ends with {@code .*}. */
    private static final Map<String, Rule> RULES = load();

    private SparkKeys() {}

    /** Whether the table has this very key, rather than its family. */
    static boolean lists(String key) {
        return RULES.containsKey(Names.fold(key));
    }

    /** Refuses a value that asks for results which we would not give, and warns of one that has no effect. */
    static void check(String key, String value) {
        Rule rule = rule(Names.fold(key));
        if (rule == null) {
            Warnings.raise(
                    "`%s` is no setting of Spark's that this driver knows, and has no effect. Check its spelling.",
                    key);
        } else if (rule.effect() != Effect.TUNES && !rule.followed().contains(Names.fold(value.strip()))) {
            String followed = rule.followed().get(0);
            if (rule.effect() == Effect.CHANGES_RESULTS) {
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "`%s` cannot be '%s': this driver always behaves as with '%s'.", key, value, followed);
            }
            Warnings.raise("`%s` has no effect: it does not change which statements this driver refuses.", key);
        }
    }

    private static @Nullable Rule rule(String key) {
        Rule rule = RULES.get(key);
        for (int dot = key.lastIndexOf('.'); rule == null && dot > 0; dot = key.lastIndexOf('.', dot - 1)) {
            rule = RULES.get(key.substring(0, dot) + ".*");
        }
        return rule;
    }

    private static Map<String, Rule> load() {
        Map<String, Rule> rules = new HashMap<>();
        String prefix = "";
        for (String word : Names.fold(text()).replaceAll("#.*", "").strip().split("\\s+", -1)) {
            if (word.startsWith("[")) {
                prefix = word.substring(1, word.length() - 1);
            } else {
                List<String> parts = List.of(word.split("[=~|]", -1));
                Effect effect = word.contains("=")
                        ? Effect.CHANGES_RESULTS
                        : word.contains("~") ? Effect.CHANGES_CHECKS : Effect.TUNES;
                rules.put(prefix + parts.get(0), new Rule(effect, parts.subList(1, parts.size())));
            }
        }
        return rules;
    }

    private static String text() {
        try (InputStream table = Objects.requireNonNull(SparkKeys.class.getResourceAsStream(TABLE), TABLE)) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
