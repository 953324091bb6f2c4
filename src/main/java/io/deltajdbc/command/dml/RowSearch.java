package io.deltajdbc.command.dml;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.Selection;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table for which a condition is true.
 *
 * @param scan of all the files, with positions
 */
record RowSearch(Scan scan, Expression condition) {
    static RowSearch bind(TargetTable table, Binder binder, @Nullable String alias, @Nullable SqlText<Term> where) {
        Scan scan = table.scanWithPositions();
        Expression condition =
                where == null ? Literal.TRUE : binder.condition(where.tree(), table.scope(alias, scan.data()), "WHERE");
        return new RowSearch(scan, condition);
    }

    /** A condition as the history shows it. */
    static List<String> predicate(@Nullable SqlText<Term> where) {
        return where == null ? List.of() : List.of(where.text());
    }

    /** The rows, from the files that may hold any. */
    Relation rows(TargetTable table) {
        return Plans.filter(Plans.withFiles(scan, table.pruner().matchingFiles(scan, condition)), condition);
    }

    /** The files that may hold such rows, which the transaction notes as read. */
    List<AddFile> candidates(TargetTable table) {
        table.transaction().read(table.pruner().mayMatch(scan, condition));
        return table.pruner().matchingFiles(scan, condition);
    }

    /** A file in which the log shows that all the rows match goes without being read. */
    TableWriter delete(TargetTable table, TableWriter writer) {
        Map<Boolean, List<AddFile>> whole = candidates(table).stream()
                .collect(Collectors.partitioningBy(table.pruner().allMatch(scan, condition)));
        return edit(writer, whole.getOrDefault(false, List.of()), Edit.delete(Literal.TRUE))
                .drop(whole.getOrDefault(true, List.of()));
    }

    TableWriter update(TargetTable table, TableWriter writer, Edit edit) {
        return edit(writer, candidates(table), edit);
    }

    private TableWriter edit(TableWriter writer, List<AddFile> files, Edit edit) {
        Scan searched = Plans.withFiles(scan, files);
        Selection selection =
                new Selection(Plans.filter(searched, condition), List.of(edit), Selection.Repeats.IMPOSSIBLE);
        return writer.edit(searched, List.of(selection));
    }
}
