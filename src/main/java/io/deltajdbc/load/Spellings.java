package io.deltajdbc.load;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.function.time.DatetimePattern;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.TypeKind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The spellings that the options leave open, in order of preference. */
final class Spellings {
    private final List<NumberSpelling> numbers;
    private final List<? extends Spelling> dates;
    private final List<? extends Spelling> timestamps;
    private final List<? extends Spelling> wallClocks;

    Spellings(ReadRequest reading) {
        FileOptions options = reading.options();
        Optional<Character> point = options.character(FileOption.DECIMAL_SEPARATOR);
        numbers = Arrays.stream(NumberSpelling.values())
                .filter(spelling ->
                        point.map(wanted -> wanted == spelling.point()).orElse(true))
                .toList();
        if (numbers.isEmpty()) {
            throw options.invalid(FileOption.DECIMAL_SEPARATOR, "',' or '.'");
        }
        dates = patterned(reading, FileOption.DATE_FORMAT, TypeKind.DATE);
        timestamps = patterned(reading, FileOption.TIMESTAMP_FORMAT, TypeKind.TIMESTAMP);
        wallClocks = patterned(reading, FileOption.TIMESTAMP_FORMAT, TypeKind.TIMESTAMP_NTZ);
    }

    /** All that a column of unknown type may be written in. A pattern shuts out the guesses at the day's place. */
    List<Spelling> all() {
        List<Spelling> patterns = Stream.<Spelling>concat(timestamps.stream(), dates.stream())
                .filter(PatternSpelling.class::isInstance)
                .toList();
        List<? extends Spelling> datetimes = patterns.isEmpty() ? dates : List.of(DatetimeSpelling.YEAR_FIRST);
        return Stream.<List<? extends Spelling>>of(patterns, numbers, List.of(Spelling.TRUTH), datetimes)
                .<Spelling>flatMap(List::stream)
                .toList();
    }

    List<? extends Spelling> of(StructField field) {
        return switch (field.type().kind()) {
            case STRING, BINARY -> List.of();
            case BOOLEAN -> List.of(Spelling.TRUTH);
            case TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, DECIMAL -> numbers;
            case DATE -> dates;
            case TIMESTAMP -> timestamps;
            case TIMESTAMP_NTZ -> wallClocks;
            case VOID, YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL, VARIANT, ARRAY, MAP, STRUCT ->
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "Text cannot be read into the column `%s` of type %s. Read it as STRING and convert it.",
                        field.name(), field.type());
        };
    }

    private static List<? extends Spelling> patterned(ReadRequest reading, FileOption option, TypeKind kind) {
        Optional<String> pattern = reading.options().text(option);
        return pattern.isPresent()
                ? List.of(new PatternSpelling(DatetimePattern.forParsing(pattern.get()), kind, reading.zone()))
                : List.of(DatetimeSpelling.values());
    }

    /** Whether a cell is a number or a date in any spelling. */
    static boolean isFigure(String cell) {
        String text = cell.strip();
        return !text.isEmpty()
                && (Arrays.stream(NumberSpelling.values()).anyMatch(spelling -> spelling.read(text) != null)
                        || Arrays.stream(DatetimeSpelling.values()).anyMatch(spelling -> spelling.read(text) != null));
    }
}
