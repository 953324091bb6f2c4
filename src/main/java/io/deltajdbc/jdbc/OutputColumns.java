package io.deltajdbc.jdbc;

import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.command.OutputColumn;
import io.deltajdbc.command.Result;
import io.deltajdbc.jdbc.result.JsonTextCursor;
import io.deltajdbc.jdbc.result.ResultColumn;
import io.deltajdbc.jdbc.result.ResultColumn.Filling;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import java.util.List;

/** A session's columns as a result set describes them. */
final class OutputColumns {
    private OutputColumns() {}

    static List<ResultColumn> describe(List<OutputColumn> columns, Settings settings) {
        return columns.stream()
                .map(column -> describe(column, shown(column.type(), settings)))
                .toList();
    }

    /** The values that go with {@link #describe}. */
    static RowCursor values(Result.Rows rows, Settings settings) {
        return settings.isOn(ConnectionProperty.NESTED_AS_JSON)
                ? new JsonTextCursor(
                        rows.cursor(),
                        rows.columns().stream().map(OutputColumn::type).toList(),
                        settings.zone())
                : rows.cursor();
    }

    private static DataType shown(DataType type, Settings settings) {
        return type.kind().isNested() && settings.isOn(ConnectionProperty.NESTED_AS_JSON) ? PrimitiveType.STRING : type;
    }

    private static ResultColumn describe(OutputColumn output, DataType type) {
        OutputColumn.Origin origin = output.origin();
        if (origin == null) {
            return ResultColumn.computed(output.label(), type, output.nullable());
        }
        TableColumn column = origin.column();
        return new ResultColumn(
                output.label(),
                column.name(),
                type,
                output.nullable(),
                origin.schema(),
                origin.table(),
                filling(column));
    }

    private static Filling filling(TableColumn column) {
        if (column.isIdentity()) {
            return Filling.IDENTITY;
        }
        return column.generatedAs().isPresent() ? Filling.COMPUTED : Filling.WRITTEN;
    }
}
