package io.deltajdbc.command.show;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Source;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Statement;
import io.deltajdbc.sql.tree.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** EXPLAIN: a query's plan after pruning; for a change, the plan of the query that finds or yields its rows. */
public final class Explain {
    private Explain() {}

    public static ReportRows run(Attempt attempt, Statement statement) {
        return new ReportRows("plan STRING").add(text(attempt, statement));
    }

    private static String text(Attempt attempt, Statement statement) {
        if (statement instanceof Query query) {
            Relation pruned = attempt.prepare(attempt.binder().query(query).relation());
            return PlanText.of(
                    attempt.settings().isOn(ConnectionProperty.DATA_SKIPPING)
                            ? attempt.pruner().withFewestFiles(pruned)
                            : pruned);
        } else if (statement instanceof Definition.CreateTable create && create.query() != null) {
            return headed("Create " + create.table(), plan(attempt, List.of(), create.query()));
        } else if (statement instanceof Change.Insert insert) {
            return headed("Insert into " + attempt.table(insert.table()), plan(attempt, List.of(), insert.query()));
        } else if (statement instanceof Change.Update update) {
            return headed(
                    "Update " + attempt.table(update.table()),
                    plan(attempt, update.with(), rowsOf(target(update.table(), update.alias()), update.where())));
        } else if (statement instanceof Change.Delete delete) {
            return headed(
                    "Delete from " + attempt.table(delete.table()),
                    plan(attempt, delete.with(), rowsOf(target(delete.table(), delete.alias()), delete.where())));
        } else if (statement instanceof Change.Merge merge) {
            Source.Join.Kind kind =
                    merge.notMatchedBySource().isEmpty() ? Source.Join.Kind.LEFT : Source.Join.Kind.FULL;
            Source join = new Source.Join(
                    kind,
                    merge.source(),
                    target(merge.table(), merge.alias()),
                    merge.on().tree(),
                    List.of(),
                    false);
            return headed(
                    "Merge into " + attempt.table(merge.table()), plan(attempt, merge.with(), rowsOf(join, null)));
        }
        throw ErrorCode.NOT_SUPPORTED.exception(
                "EXPLAIN takes a query, INSERT, UPDATE, DELETE, MERGE or CREATE TABLE AS SELECT.");
    }

    private static String plan(Attempt attempt, List<Query.Cte> with, Query query) {
        return PlanText.of(
                attempt.prepare(attempt.binder().with(with).query(query).relation()));
    }

    private static String headed(String heading, String plan) {
        return heading + '\n' + plan.indent(2).stripTrailing();
    }

    private static Source target(ObjectName table, @Nullable String alias) {
        Source source = new Source.Table(table, null);
        return alias == null ? source : new Source.Aliased(source, alias, List.of());
    }

    private static Query rowsOf(Source source, @Nullable SqlText<Term> where) {
        return RelationDescription.selectAll(source, where == null ? null : where.tree());
    }
}
