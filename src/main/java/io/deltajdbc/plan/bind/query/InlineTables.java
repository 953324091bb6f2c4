package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation.Values;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.expression.TermBinder;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.util.ArrayList;
import java.util.List;

/** VALUES as a query. */
final class InlineTables {
    private InlineTables() {}

    /** What a SELECT without FROM reads. */
    static BoundSource oneRow() {
        return new BoundSource(new Values(List.of(), List.of(List.of())), Scope.EMPTY);
    }

    static BoundSource bind(QueryBody.Values values, QueryContext queryContext) {
        TermBinder terms = queryContext.terms(queryContext.clause("VALUES"));
        int width = values.rows().get(0).size();
        List<List<Expression>> rows = new ArrayList<>(values.rows().size());
        for (List<Term> row : values.rows()) {
            if (row.size() != width) {
                throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                        "Row %d of VALUES has %d values, but the first row has %d.",
                        rows.size() + 1, row.size(), width);
            }
            rows.add(terms.bindAll(row));
        }
        Typing typing = queryContext.typing();
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < width; index++) {
            columns.add(Column.fresh("col" + (index + 1), type(rows, index, typing)));
        }
        List<List<Expression>> typed = rows.stream()
                .map(row ->
                        typing.castAll(row, columns.stream().map(Column::type).toList()))
                .toList();
        return new BoundSource(new Values(columns, typed), Scope.of(List.of(), columns));
    }

    private static DataType type(List<List<Expression>> rows, int column, Typing typing) {
        DataType common = typing.columnType(rows, column, "Column " + (column + 1) + " of VALUES");
        // Here alone Spark lets whole numbers and FLOATs meet as FLOAT.
        boolean staysFloat = common == PrimitiveType.DOUBLE
                && rows.stream()
                        .map(row -> row.get(column).type().kind())
                        .noneMatch(kind -> kind == TypeKind.DOUBLE || kind == TypeKind.DECIMAL);
        return staysFloat ? PrimitiveType.FLOAT : common;
    }
}
