package io.deltajdbc.load;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.load.ColumnSurvey.Candidate;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides the columns of a CSV file. What one column leaves in doubt, such as 01/02/2024, another may settle. */
final class TableSurvey {
    private final ReadRequest reading;
    private final List<String> names;
    private final String separator;
    private final List<ColumnSurvey> surveys = new ArrayList<>();

    TableSurvey(ReadRequest reading, List<String> names, String separator) {
        this.reading = reading;
        this.names = names;
        this.separator = separator;
        Spellings spellings = new Spellings(reading);
        StructType declared = reading.declared();
        boolean infer = reading.options().flag(FileOption.INFER_TYPES);
        for (int column = 0; column < names.size(); column++) {
            surveys.add(
                    declared == null
                            ? ColumnSurvey.inferring(infer ? spellings.all() : List.of())
                            : ColumnSurvey.declared(spellings.of(declared.field(column))));
        }
    }

    boolean isSettled() {
        return surveys.stream().allMatch(ColumnSurvey::isSettled);
    }

    void see(int column, String cell, Supplier<String> place) {
        surveys.get(column).see(cell, place);
    }

    List<TextColumn> columns(String file) {
        Set<Spelling> certain = surveys.stream()
                .map(ColumnSurvey::candidates)
                .filter(candidates -> candidates.size() == 1)
                .map(candidates -> candidates.get(0).spelling())
                .collect(Collectors.toSet());
        StructType declared = reading.declared();
        return IntStream.range(0, names.size())
                .mapToObj(column -> {
                    surveys.get(column).warnOfStrayCells(names.get(column));
                    Candidate chosen = choose(column, certain, file);
                    DataType inferred = chosen == null ? PrimitiveType.STRING : chosen.type();
                    DataType type =
                            declared == null ? inferred : declared.field(column).type();
                    return new TextColumn(
                            names.get(column),
                            type,
                            chosen == null || type == PrimitiveType.STRING ? null : chosen.spelling(),
                            reading.zone());
                })
                .toList();
    }

    private @Nullable Candidate choose(int column, Set<Spelling> certain, String file) {
        List<Candidate> candidates = surveys.get(column).candidates();
        String doubtful = surveys.get(column).doubtful();
        if (doubtful == null || candidates.get(0).spelling() instanceof PatternSpelling) {
            return candidates.isEmpty() ? null : candidates.get(0);
        }
        List<Candidate> supported = candidates.stream()
                .filter(candidate -> certain.contains(candidate.spelling()))
                .toList();
        if (supported.size() == 1) {
            return supported.get(0);
        }
        // Semicolons are what countries with a decimal comma use; elsewhere 1.234 is what it seems.
        boolean plain = supported.isEmpty() && !separator.equals(";") && !doubtful.contains(",");
        if (plain && candidates.get(0).spelling() == NumberSpelling.DECIMAL_POINT) {
            return candidates.get(0);
        }
        throw ambiguity(file, names.get(column), doubtful, candidates.get(0).spelling());
    }

    private static DeltaException ambiguity(String file, String column, String value, Spelling spelling) {
        String question = spelling instanceof NumberSpelling
                ? "may have a decimal mark or a thousands separator. Set the option `decimalSeparator` to ',' or '.'"
                : "may have the day or the month first. Set the option `dateFormat` (with a time, `timestampFormat`), as in 'd/M/yyyy' or 'M/d/yyyy'";
        return ErrorCode.MALFORMED_FILE.exception(
                "In %s, column `%s`, the value '%s' is ambiguous: it %s.", file, column, value, question);
    }
}
