package io.deltajdbc.setting;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Replaces each {@code ${name}} in a statement's text as Spark does, inside quotes and comments too. */
public final class Variables {
    /** Marks a key as a variable's name, even if a property has the same name. */
    public static final String PREFIX = "hivevar:";

    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(?:(\\w{1,20}):)?(\\S{1,1000}?)}");
    private static final int MOST_CHARACTERS_ADDED = 64_000_000;
    private static final int MOST_NESTED_REFERENCES = 100_000;
    private static final int MAX_DEPTH = 100;

    private final Settings settings;
    private final Set<String> expanding = new HashSet<>();
    private final StringBuilder result = new StringBuilder();
    private long charactersAdded;
    private int nestedReferences;

    private Variables(Settings settings) {
        this.settings = settings;
    }

    public static boolean occurIn(String sql) {
        return sql.contains("${");
    }

    /** A name without a value stays as it is and gives a warning, where Spark would drop it. */
    public static String substitute(String sql, Settings settings) {
        if (!occurIn(sql) || !settings.isOn(ConnectionProperty.SUBSTITUTE_VARIABLES)) {
            return sql;
        }
        Variables variables = new Variables(settings);
        variables.append(sql);
        return variables.result.toString();
    }

    private void append(String text) {
        Matcher reference = REFERENCE.matcher(text);
        int copied = 0;
        while (reference.find()) {
            Optional<String> value = value(Objects.requireNonNullElse(reference.group(1), ""), reference.group(2));
            if (value.isPresent()) {
                result.append(text, copied, reference.start());
                expand(reference.group(), value.get());
                copied = reference.end();
            } else {
                Warnings.raise(
                        "%s names no variable, so it stays as text. Give it a value with SET, or SET substituteVariables = false.",
                        reference.group());
            }
        }
        result.append(text, copied, text.length());
    }

    private void expand(String reference, String value) {
        charactersAdded += value.length();
        nestedReferences += expanding.isEmpty() ? 0 : 1;
        if (!expanding.add(reference)) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "The value of %s refers to itself. SET it to another value.", reference);
        }
        if (charactersAdded > MOST_CHARACTERS_ADDED
                || nestedReferences > MOST_NESTED_REFERENCES
                || expanding.size() > MAX_DEPTH) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The statement's variables are too long or too deeply nested, at %s. Simplify their values.",
                    reference);
        }
        append(value);
        expanding.remove(reference);
    }

    private Optional<String> value(String prefix, String name) {
        return switch (prefix) {
            case "", "spark", "sparkconf", "hivevar", "hiveconf" ->
                settings.variable(name).or(() -> settings.variable(prefix + ':' + name));
            case "env" -> ofProcess(prefix, name, System::getenv);
            case "system" -> ofProcess(prefix, name, System::getProperty);
            default -> Optional.empty();
        };
    }

    private Optional<String> ofProcess(String prefix, String name, Function<String, @Nullable String> source) {
        if (settings.isOn(ConnectionProperty.RESTRICT_TO_ROOT)) {
            throw ErrorCode.ACCESS_DENIED.exception(
                    "${%s:%s} would read a setting of the process, which restrictToRoot forbids. To keep it as text,"
                            + " SET substituteVariables = false.",
                    prefix, name);
        }
        return Optional.ofNullable(source.apply(name));
    }
}
