package io.deltajdbc.load;

import java.util.Arrays;

/** What becomes of a row that does not fit the schema: Spark's {@code mode}, except that failing is the default. */
enum BadRows {
    FAILFAST,
    /** What does not fit becomes NULL. */
    PERMISSIVE,
    DROPMALFORMED;

    static BadRows of(FileOptions options) {
        String mode = options.text(FileOption.MODE).orElse(FAILFAST.name());
        return Arrays.stream(values())
                .filter(choice -> choice.name().equalsIgnoreCase(mode))
                .findFirst()
                .orElseThrow(() -> options.invalid(FileOption.MODE, "FAILFAST, PERMISSIVE or DROPMALFORMED"));
    }
}
