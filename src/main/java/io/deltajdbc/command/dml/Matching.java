package io.deltajdbc.command.dml;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.explain.PlanText;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.Returning;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bound clauses of a MERGE: what to do with matched rows, unmatched source rows and unmatched target rows.
 *
 * @param target has positions, and gives the expressions their columns; the files are always the table's current ones
 */
record Matching(
        Scan target,
        Expression on,
        List<Edit> matched,
        List<Edit> notMatchedBySource,
        MergeInserts notMatched,
        @Nullable Returning returning) {

    /** Only the rows that match are edited. */
    static Matching of(RowSearch search, Edit edit) {
        return new Matching(
                search.scan(), search.condition(), List.of(edit), List.of(), new MergeInserts(List.of()), null);
    }

    Matching returning(@Nullable Returning list) {
        return new Matching(target, on, matched, notMatchedBySource, notMatched, list);
    }

    /** The source's columns that RETURNING names. */
    List<Column> returnedColumns() {
        return returning == null ? List.of() : returning.sourceColumns();
    }

    /** The expressions that see the source. */
    Stream<Expression> expressions() {
        Stream<Expression> ofEdits = matched.stream()
                .flatMap(edit -> Stream.concat(Stream.of(edit.condition()), edit.values().values().stream()));
        return Stream.concat(Stream.of(on), Stream.concat(ofEdits, notMatched.expressions()));
    }

    /** The source without the columns that no clause names. */
    Relation needed(Relation source) {
        List<Column> needed = namedColumns(source);
        return needed.isEmpty() ? Plans.project(source, List.of(Literal.TRUE)) : Plans.keep(source, needed);
    }

    List<Column> namedColumns(Relation rows) {
        Set<Column> named = Stream.concat(expressions(), returnedColumns().stream())
                .flatMap(expression -> Expressions.columns(expression).stream())
                .collect(Collectors.toSet());
        return rows.columns().stream().filter(named::contains).toList();
    }

    /** Deleting a row twice is not ambiguous, so here Delta lets several source rows match it. */
    boolean deletesEveryMatch() {
        return matched.equals(List.of(Edit.delete(Literal.TRUE)));
    }

    /** True of the rows that may be edited, given a condition that is true of all that have a match. */
    Expression mayChange(Expression mayMatch) {
        return Expressions.or(
                Stream.concat(Stream.of(mayMatch), notMatchedBySource.stream().map(Edit::condition))
                        .toList());
    }

    /** The joins of {@link MergeJoins}, which skips more files once it knows the source's keys. */
    void explain(TargetTable table, Relation source, PlanText text) {
        Expression stated = MergeKeys.statedOfTarget(on, target.data());
        Scan searched = Plans.withFiles(target, table.pruner().matchingFiles(target, mayChange(stated)));
        Relation candidates = Plans.filter(searched, stated);
        if (!matched.isEmpty()) {
            text.step("When matched", () -> {
                matched.forEach(edit -> edit.explain(table.schema(), text));
                text.relation(
                        Plans.join(deletesEveryMatch() ? Join.Kind.SEMI : Join.Kind.INNER, candidates, source, on));
            });
        }
        if (!notMatched.clauses().isEmpty()) {
            text.step("When not matched", () -> {
                notMatched
                        .clauses()
                        .forEach(clause -> text.step(clause.cells().stream()
                                        .map(cell -> text.expression(cell.value()))
                                        .collect(Collectors.joining(", ", "Insert ", ""))
                                + text.condition(" WHEN ", clause.condition())));
                text.relation(Plans.join(Join.Kind.ANTI, source, candidates, on));
            });
        }
        if (!notMatchedBySource.isEmpty()) {
            text.step("When not matched by source", () -> {
                notMatchedBySource.forEach(edit -> edit.explain(table.schema(), text));
                text.relation(Plans.join(Join.Kind.ANTI, searched, source, on));
            });
        }
    }
}
