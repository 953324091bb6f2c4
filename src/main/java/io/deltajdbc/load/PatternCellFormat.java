package io.deltajdbc.load;

import io.deltajdbc.plan.function.time.DatetimePattern;
import io.deltajdbc.types.TypeKind;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Dates or times of one kind in the pattern that the user gave. */
record PatternCellFormat(DatetimePattern pattern, TypeKind kind, ZoneId zone) implements CellFormat {
    @Override
    public @Nullable Object read(String text) {
        return switch (kind) {
            case DATE -> pattern.parseDate(text).orElse(null);
            case TIMESTAMP_NTZ -> pattern.parseLocalTime(text).orElse(null);
            default -> pattern.parseTimestamp(text, zone).orElse(null);
        };
    }
}
