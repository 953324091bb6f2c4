package io.deltajdbc.load;

import io.deltajdbc.types.DataType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.TypeKind;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A column of text with all decided that turns its cells into values. Only text and binary have no spelling. */
record TextColumn(String name, DataType type, @Nullable Spelling spelling, ZoneId zone) {
    StructField field() {
        return new StructField(name, type);
    }

    boolean isNull(String cell) {
        return spelling == null ? cell.isEmpty() : cell.isBlank();
    }

    /** Null if the cell, which {@link #isNull} is not, is no value of the type. */
    @Nullable
    Object read(String cell) {
        if (spelling == null) {
            return type.kind() == TypeKind.BINARY ? cell.getBytes(StandardCharsets.UTF_8) : cell;
        }
        return CellConverter.fit(spelling.read(cell.strip()), type, zone);
    }

    /** What the user can do about a cell that is no value of the type. */
    String remedy() {
        String option = type.kind() == TypeKind.DATE
                ? "give the `dateFormat`, "
                : type.kind().isDatetime() ? "give the `timestampFormat`, " : "";
        return "Correct it, " + option + "name it as the `nullValue`, or read the column as STRING.";
    }
}
