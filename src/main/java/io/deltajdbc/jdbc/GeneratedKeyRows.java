package io.deltajdbc.jdbc;

import io.deltajdbc.command.Result;
import io.deltajdbc.jdbc.result.ResultColumn;
import io.deltajdbc.jdbc.result.ResultColumn.Filling;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The identity values of the rows that a statement or a batch added. */
final class GeneratedKeyRows {
    private final KeyRequest request;
    private final List<Iterable<List<Long>>> parts = new ArrayList<>();
    private StructType identities = StructType.of();
    private int[] chosen = {};

    GeneratedKeyRows(KeyRequest request) {
        this.request = request;
    }

    void add(Result.Count count) {
        if (parts.isEmpty() && count.keyColumns().size() > 0) {
            identities = count.keyColumns();
            chosen = request.choose(identities);
        }
        if (chosen.length > 0 && count.keyColumns().names().equals(identities.names())) {
            parts.add(count.keys());
        }
    }

    List<ResultColumn> columns() {
        return Arrays.stream(chosen)
                .mapToObj(identities::field)
                .map(field ->
                        new ResultColumn(field.name(), field.name(), field.type(), false, "", "", Filling.IDENTITY))
                .toList();
    }

    RowCursor rows() {
        Iterator<Iterable<List<Long>>> remaining = parts.iterator();
        return new RowCursor() {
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
                return part.get(chosen[column]);
            }

            @Override
            public void close() {}
        };
    }
}
