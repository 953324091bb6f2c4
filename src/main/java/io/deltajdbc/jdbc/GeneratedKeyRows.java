package io.deltajdbc.jdbc;

import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.command.OutputColumn;
import io.deltajdbc.command.Result;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.KeyRequest;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The generated keys of the rows that a statement or a batch added. */
final class GeneratedKeyRows {
    private final List<Iterable<List<@Nullable Object>>> parts = new ArrayList<>();
    private StructType columns = StructType.of();

    static KeyRequest request(int flag) throws SQLException {
        return switch (flag) {
            case Statement.RETURN_GENERATED_KEYS -> new KeyRequest.Generated();
            case Statement.NO_GENERATED_KEYS -> KeyRequest.none();
            default -> throw Edge.invalid(flag + " is neither RETURN_GENERATED_KEYS nor NO_GENERATED_KEYS.");
        };
    }

    static KeyRequest request(int @Nullable [] indexes) {
        return indexes == null
                ? KeyRequest.none()
                : new KeyRequest.Indexed(Arrays.stream(indexes).boxed().toList());
    }

    static KeyRequest request(String @Nullable [] names) {
        return names == null
                ? KeyRequest.none()
                : new KeyRequest.Named(
                        Arrays.stream(names).filter(Objects::nonNull).toList());
    }

    void add(Result.Count count) {
        if (parts.isEmpty()) {
            columns = count.keyColumns();
        }
        if (columns.size() > 0 && count.keyColumns().names().equals(columns.names())) {
            parts.add(count.keys());
        }
    }

    Result.Rows rows() {
        Iterator<Iterable<List<@Nullable Object>>> remaining = parts.iterator();
        RowCursor cursor = new RowCursor() {
            private RowCursor part = RowCursor.of(List.of());

            @Override
            public boolean next() {
                while (!part.next()) {
                    if (!remaining.hasNext()) {
                        return false;
                    }
                    part = RowCursor.of(remaining.next());
                }
                return true;
            }

            @Override
            public @Nullable Object get(int column) {
                return part.get(column);
            }

            @Override
            public void close() {}
        };
        return new Result.Rows(
                columns.fields().stream().map(GeneratedKeyRows::column).toList(), cursor);
    }

    private static OutputColumn column(StructField field) {
        TableColumn column = new TableColumn(field);
        return new OutputColumn(
                field.name(),
                field.type(),
                field.nullable() && !column.isIdentity(),
                new OutputColumn.Origin("", "", column));
    }
}
