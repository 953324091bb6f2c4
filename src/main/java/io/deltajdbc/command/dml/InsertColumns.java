package io.deltajdbc.command.dml;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Which of a table's columns an INSERT's values go into, and what the others get. */
final class InsertColumns {
    private final TargetTable table;
    private final Change.Insert statement;
    private final Map<Integer, Literal> fixed = new HashMap<>();

    InsertColumns(TargetTable table, Change.Insert statement) {
        this.table = table;
        this.statement = statement;
        checkDistinct(statement.partition().stream()
                .map(Change.PartitionValue::column)
                .toList());
        statement.partition().forEach(this::addPartitionValue);
    }

    /** The constants of the PARTITION clause, by the position of their column. */
    Map<Integer, Literal> fixed() {
        return fixed;
    }

    /** The columns of the statement's list, or without a list all that are not fixed. */
    List<String> expected() {
        StructType schema = table.schema();
        return statement.columns().isEmpty()
                ? IntStream.range(0, schema.size())
                        .filter(position -> !fixed.containsKey(position))
                        .mapToObj(position -> schema.field(position).name())
                        .toList()
                : statement.columns();
    }

    void checkCount(int values) {
        List<String> expected = expected();
        if (values != expected.size()) {
            throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                    "INSERT gives %d values for the %d columns (%s) of %s. %s",
                    values,
                    expected.size(),
                    String.join(", ", expected),
                    table,
                    values > expected.size() && statement.columns().isEmpty()
                            ? "To add columns, use ALTER TABLE, WITH SCHEMA EVOLUTION or the property mergeSchema."
                            : "List just the columns that the values are for.");
        }
    }

    /** Where the named columns are in the schema. */
    List<Integer> positions(List<String> names) {
        checkDistinct(names);
        List<Integer> positions = names.stream().map(this::position).toList();
        for (int position : positions) {
            if (fixed.containsKey(position)) {
                throw ErrorCode.DUPLICATE_NAME.exception(
                        "Column %s has a value in the PARTITION clause, so the rows must not give it another.",
                        Names.quote(table.schema().field(position).name()));
            }
        }
        return positions;
    }

    /** A cell for each column, out of those that the rows give by position. */
    List<Cell> cells(Map<Integer, Cell> given) {
        List<Cell> cells = new ArrayList<>();
        for (StructField field : table.schema().fields()) {
            Literal constant = fixed.get(cells.size());
            Cell cell = constant == null ? given.get(cells.size()) : Cell.given(constant);
            cells.add(cell == null ? omitted(field) : cell);
        }
        return cells;
    }

    static void checkDistinct(List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(Names.fold(name))) {
                throw ErrorCode.DUPLICATE_NAME.exception(
                        "INSERT names the column %s twice. Keep one of them.", Names.quote(name));
            }
        }
    }

    private Cell omitted(StructField field) {
        if (!field.nullable() && !Cell.isComputable(field) && !field.metadata().has(FieldKeys.CURRENT_DEFAULT)) {
            throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                    "Column %s of %s is NOT NULL and has no default, so INSERT must give it a value.",
                    Names.quoteIfNeeded(field.name()), table);
        }
        return Cell.omitted(table, field);
    }

    private int position(String name) {
        int position = table.schema().indexOf(name);
        if (position < 0) {
            String suggestion = Suggestions.didYouMean(name, table.schema().names());
            throw ErrorCode.UNKNOWN_COLUMN.exception(
                    "%s has no column %s.%s",
                    table,
                    Names.quote(name),
                    suggestion.isEmpty() && statement.byName()
                            ? " To add it, use ALTER TABLE, WITH SCHEMA EVOLUTION or the property mergeSchema."
                            : suggestion);
        }
        return position;
    }

    private void addPartitionValue(Change.PartitionValue item) {
        int position = position(item.column());
        StructField field = table.schema().field(position);
        if (!table.metadata().partitioning().contains(field.name())) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "%s is not partitioned by %s, so that column cannot stand in the PARTITION clause.",
                    table, Names.quote(field.name()));
        }
        Term term = item.value();
        if (term != null) {
            Object value =
                    table.binder().constant(term, field.type(), "PARTITION").value();
            fixed.put(position, new Literal("".equals(value) ? null : value, field.type()));
        }
    }
}
