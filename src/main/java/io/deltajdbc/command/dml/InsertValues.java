package io.deltajdbc.command.dml;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.coercion.CommonTypes;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.Types;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.StoreAssignment;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Binds INSERT ... VALUES against the columns that the values go into, which give meaning to DEFAULT and to ?. */
final class InsertValues {
    static final Relation ONE_EMPTY_ROW = new Relation.Values(List.of(), List.of(List.of()));

    private final TargetTable table;
    private final InsertColumns columns;
    private final List<List<Term>> rows;
    private final boolean isOneStatement;
    private final Binder binder;

    /** @param statements if several, each has one row and no WITH clause */
    InsertValues(TargetTable table, List<Change.Insert> statements, InsertColumns columns) {
        this.table = table;
        this.columns = columns;
        this.rows = statements.stream()
                .flatMap(statement -> rowsOf(statement).stream())
                .toList();
        this.isOneStatement = statements.size() == 1;
        this.binder = table.binder().with(statements.get(0).query().with());
    }

    static boolean isOneAppendedRow(Change.Insert statement) {
        return !statement.overwrite()
                && !statement.schemaEvolution()
                && statement.partition().isEmpty()
                && rowsOf(statement).size() == 1;
    }

    /** Whether the query is VALUES and nothing else. */
    boolean standAlone() {
        return !rows.isEmpty();
    }

    /** Whether the values cannot be bound as a query of their own, from which the schema could evolve. */
    boolean needTheirColumns(Relation parameters) {
        return !parameters.equals(ONE_EMPTY_ROW)
                || rows.stream().flatMap(List::stream).anyMatch(Term.Default.class::isInstance);
    }

    NewRows bind(Relation parameters) {
        rows.stream().map(List::size).distinct().forEach(columns::checkCount);
        Map<Integer, List<Cell>> byColumn = new HashMap<>();
        for (int position : columns.positions(columns.expected())) {
            int index = byColumn.size();
            List<Term> terms = rows.stream().map(row -> row.get(index)).toList();
            byColumn.put(position, cells(table.schema().field(position), terms));
        }

        Map<Integer, Cell> given = new HashMap<>();
        if (rows.size() == 1) {
            byColumn.forEach((position, cells) -> given.put(position, cells.get(0)));
            return new NewRows(parameters, columns.cells(given));
        }
        Grid grid = new Grid();
        byColumn.forEach((position, cells) -> {
            List<Expression> computed = cells.stream().map(Cell::computed).toList();
            given.put(
                    position,
                    new Cell(
                            grid.add(cells.stream().map(Cell::value).toList()),
                            computed.stream().distinct().count() == 1 ? computed.get(0) : grid.add(computed)));
        });
        return new NewRows(grid.relation(rows.size()), columns.cells(given));
    }

    private List<Cell> cells(StructField field, List<Term> terms) {
        List<Expression> values = terms.stream()
                .filter(term -> !(term instanceof Term.Default))
                .map(term -> binder.expression(term, Scope.EMPTY, "VALUES"))
                .toList();
        Optional<DataType> common = isOneStatement && terms.stream().noneMatch(Term.Parameter.class::isInstance)
                ? commonType(values)
                : Optional.empty();
        StoreAssignment assignment = new StoreAssignment(table, FieldMatching.POSITION);
        Iterator<Expression> next = values.iterator();
        List<Cell> cells = new ArrayList<>();
        for (Term term : terms) {
            if (term instanceof Term.Default) {
                cells.add(Cell.omitted(table, field));
            } else {
                Expression value = next.next();
                Expression unified = common.map(
                                type -> table.functions().coercion().convert(value, type))
                        .orElse(value);
                cells.add(Cell.inserted(table, field, assignment.convert(unified, field)));
            }
        }
        return cells;
    }

    /** Spark gives a column of VALUES one type before it stores it. Where it finds none, each value goes on its own. */
    private static Optional<DataType> commonType(List<Expression> values) {
        List<DataType> types = values.stream()
                .map(Expression::type)
                .filter(type -> type != PrimitiveType.VOID)
                .distinct()
                .toList();
        return types.size() < 2 || types.contains(PrimitiveType.STRING) ? Optional.empty() : CommonTypes.find(types);
    }

    private static List<List<Term>> rowsOf(Change.Insert statement) {
        Query query = statement.query();
        boolean bare =
                !statement.byName() && query.order().isEmpty() && query.limit() == null && query.offset() == null;
        return bare && query.body() instanceof QueryBody.Values values ? values.rows() : List.of();
    }

    /** A VALUES relation that is put together column by column. */
    private static final class Grid {
        private final List<Column> columns = new ArrayList<>();
        private final List<List<Expression>> values = new ArrayList<>();

        Column add(List<Expression> column) {
            Column added = Column.fresh("value", Types.plain(column.get(0).type()));
            columns.add(added);
            values.add(column);
            return added;
        }

        Relation relation(int rowCount) {
            return new Relation.Values(
                    columns,
                    IntStream.range(0, rowCount)
                            .mapToObj(row -> values.stream()
                                    .map(column -> column.get(row))
                                    .toList())
                            .toList());
        }
    }
}
