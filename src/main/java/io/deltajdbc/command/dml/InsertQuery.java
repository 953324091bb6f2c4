package io.deltajdbc.command.dml;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.coercion.SwappedNames;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.SchemaEvolution;
import io.deltajdbc.write.StoreAssignment;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Fits the rows of an INSERT's query to the table, or the table to them. */
final class InsertQuery {
    private final TargetTable table;
    private final Change.Insert statement;
    private final InsertColumns columns;
    private final Relation rows;
    private final List<String> labels;

    InsertQuery(TargetTable table, Change.Insert statement, InsertColumns columns) {
        this.table = table;
        this.statement = statement;
        this.columns = columns;
        this.rows = table.binder().query(statement.query()).relation();
        this.labels = rows.columns().stream().map(Column::name).toList();
    }

    NewRows underCurrentSchema() {
        List<String> names = targetNames();
        return assign(names, matching(names));
    }

    NewRows underEvolvedSchema() {
        boolean addsColumnsByPosition = !statement.byName()
                && statement.columns().isEmpty()
                && labels.size() > columns.expected().size();
        List<String> names = new ArrayList<>(addsColumnsByPosition ? columns.expected() : targetNames());
        names.addAll(labels.subList(names.size(), labels.size()));
        InsertColumns.checkDistinct(names);
        if (!statement.columns().isEmpty()) {
            // As in Spark, a column list names columns that exist.
            columns.positions(names);
        }
        FieldMatching matching = matching(names);
        SchemaEvolution.apply(table, schemaUnder(names), matching);
        return assign(names, matching);
    }

    NewRows underNewSchema() {
        List<String> names = statement.columns().isEmpty() ? labels : targetNames();
        table.replaceSchema(schemaUnder(names));
        return NewRows.of(table, rows);
    }

    private List<String> targetNames() {
        if (statement.byName()) {
            return labels;
        }
        columns.checkCount(labels.size());
        return columns.expected();
    }

    private NewRows assign(List<String> names, FieldMatching matching) {
        SwappedNames.check(labels, names, "INSERT into " + table, "Reorder the query's columns, or use BY NAME.");
        StoreAssignment assignment = new StoreAssignment(table, matching);
        Map<Integer, Cell> given = new HashMap<>();
        for (int position : columns.positions(names)) {
            StructField field = table.schema().field(position);
            given.put(
                    position,
                    Cell.inserted(
                            table, field, assignment.convert(rows.columns().get(given.size()), field)));
        }
        return new NewRows(rows, columns.cells(given));
    }

    private StructType schemaUnder(List<String> names) {
        return new StructType(IntStream.range(0, names.size())
                .mapToObj(index -> new StructField(
                        names.get(index), Types.plain(rows.columns().get(index).type())))
                .toList());
    }

    /** Delta Spark matches nested fields by position, unless the whole query fits by name without any cast. */
    private FieldMatching matching(List<String> names) {
        if (statement.matching() == Change.Insert.Matching.NAME_RECURSIVE) {
            return FieldMatching.NAME_OR_NULL;
        }
        boolean fitsByName = statement.columns().isEmpty()
                && labels.equals(names)
                && rows.columns().stream()
                        .allMatch(column -> table.schema()
                                .find(column.name())
                                .map(field -> covers(column.type(), field.type()))
                                .orElse(true));
        return fitsByName ? FieldMatching.NAME : FieldMatching.POSITION;
    }

    private static boolean covers(DataType given, DataType stored) {
        if (given instanceof StructType struct && stored instanceof StructType target) {
            return target.fields().stream()
                    .allMatch(field -> struct.find(field.name())
                            .filter(found -> covers(found.type(), field.type()))
                            .isPresent());
        }
        if (given.kind() == stored.kind() && given.kind().isNested()) {
            return IntStream.range(0, given.children().size())
                    .allMatch(index -> covers(
                            given.children().get(index), stored.children().get(index)));
        }
        return given.equals(stored);
    }
}
