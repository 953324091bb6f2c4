package io.deltajdbc.jdbc.result;

import io.deltajdbc.jdbc.value.ValueText;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.RowCursor;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows arrays, maps and structs as JSON text, for tools that cannot show them. */
public final class JsonTextCursor implements RowCursor {
    private final RowCursor rows;
    private final List<DataType> types;
    private final ZoneId zone;

    public JsonTextCursor(RowCursor rows, List<DataType> types, ZoneId zone) {
        this.rows = rows;
        this.types = types;
        this.zone = zone;
    }

    @Override
    public boolean next() {
        return rows.next();
    }

    @Override
    public @Nullable Object get(int column) {
        Object value = rows.get(column);
        DataType type = types.get(column);
        return value != null && type.kind().isNested() ? ValueText.of(value, type, zone) : value;
    }

    @Override
    public void close() {
        rows.close();
    }
}
