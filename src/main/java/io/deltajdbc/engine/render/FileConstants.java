package io.deltajdbc.engine.render;

import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds to a file's rows the values that the log holds for the whole file, such as its partition values. */
final class FileConstants {
    /** The executor copies a list for each file that it filters, so beyond this many files the values are joined. */
    private static final int MOST_LISTED = 32;

    private final Host host;
    private final Aliases aliases;
    private final List<String> names = new ArrayList<>();
    private final List<DataType> types = new ArrayList<>();
    private final List<List<? extends @Nullable Object>> columns = new ArrayList<>();

    FileConstants(Host host, Aliases aliases) {
        this.host = host;
        this.aliases = aliases;
    }

    /** Takes a value for each file, and gives the SQL for that of the current row's file. */
    String add(List<? extends @Nullable Object> values, DataType type) {
        if (values.stream().allMatch(value -> Objects.deepEquals(value, values.get(0)))) {
            return LiteralRenderer.of(values.get(0), type);
        }
        if (values.size() <= MOST_LISTED) {
            return "list_extract(" + LiteralRenderer.list(values, type) + ", "
                    + Sql.cast(FileScan.FILE_INDEX, PrimitiveType.BIGINT) + " + 1)";
        }
        String name = aliases.fresh("p");
        names.add(name);
        types.add(type);
        columns.add(values);
        return name;
    }

    /** What must follow the files in the FROM clause. */
    String join() {
        if (columns.isEmpty()) {
            return "";
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int file = 0; file < columns.get(0).size(); file++) {
            List<@Nullable Object> row = new ArrayList<>(List.of(file));
            for (List<? extends @Nullable Object> column : columns) {
                row.add(column.get(file));
            }
            rows.add(row);
        }
        List<DataType> rowTypes = new ArrayList<>(types);
        rowTypes.add(0, PrimitiveType.INT);
        String index = aliases.fresh("p");
        return " JOIN " + host.rows(rowTypes, rows.size(), () -> RowCursor.of(rows)) + " AS " + aliases.fresh("t") + "("
                + index + ", " + String.join(", ", names) + ") ON " + FileScan.FILE_INDEX + " = CAST(" + index
                + " AS UBIGINT)";
    }
}
