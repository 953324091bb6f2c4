package io.deltajdbc.jdbc;

import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.command.OutputColumn;
import io.deltajdbc.jdbc.result.ResultColumn;
import io.deltajdbc.jdbc.result.ResultColumn.Filling;
import java.util.List;

/** A session's columns as a result set describes them. */
final class OutputColumns {
    private OutputColumns() {}

    static List<ResultColumn> describe(List<OutputColumn> columns) {
        return columns.stream().map(OutputColumns::describe).toList();
    }

    private static ResultColumn describe(OutputColumn output) {
        OutputColumn.Origin origin = output.origin();
        if (origin == null) {
            return ResultColumn.computed(output.label(), output.type(), output.nullable());
        }
        TableColumn column = origin.column();
        return new ResultColumn(
                output.label(),
                column.name(),
                output.type(),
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
