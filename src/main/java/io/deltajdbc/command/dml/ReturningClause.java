package io.deltajdbc.command.dml;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.Value;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TargetTable;
import java.util.List;

/** Binds RETURNING, which may name the changed row and the source row that it was matched with. */
public final class ReturningClause {
    private ReturningClause() {}

    /** @param table as the change has evolved it */
    public static Returning bind(TargetTable table, ChangePlan change, List<Term> items) {
        Change statement = change.statement();
        if (statement instanceof Change.Insert insert && insert.overwrite()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "RETURNING is not supported on an overwrite. Query the rows afterwards.");
        }
        List<Column> row = table.schema().fields().stream().map(Column::fresh).toList();
        Scope target = table.scope(null, row).map(column -> column.under(table.qualifier(statement.alias())));
        Scope scope = change instanceof Merge merge ? withSource(target, merge) : target;
        List<Value.Named> values = table.binder()
                .with(statement instanceof Change.Insert insert ? insert.outerWith() : statement.with())
                .items(items, scope, "RETURNING");
        return new Returning(
                row,
                values.stream()
                        .map(item -> Assignment.of(item.name(), item.value().expression()))
                        .toList(),
                values.stream().map(ReturningClause::output).toList());
    }

    /** The order, which a star shows, is PostgreSQL's. */
    private static Scope withSource(Scope target, Merge merge) {
        Scope source = merge.source().scope().map(Attribute::orNull);
        return merge.statement().syntax() == Change.Merge.Syntax.MERGE ? source.plus(target) : target.plus(source);
    }

    private static BoundQuery.Output output(Value.Named item) {
        Attribute column = item.value().source();
        Attribute.Traits traits = column == null ? Attribute.Traits.NONE : column.traits();
        return new BoundQuery.Output(item.name(), item.value().expression().type(), traits.nullable(), traits.origin());
    }
}
