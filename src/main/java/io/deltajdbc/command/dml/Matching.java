package io.deltajdbc.command.dml;

import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.session.StatementContext;
import io.deltajdbc.write.ClauseChoice;
import io.deltajdbc.write.Edit;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.Selection;
import io.deltajdbc.write.Selection.Repeats;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What becomes of a table's rows and of a source's, by whether they match. The joins read only the files that the
 * source's keys can reach, and only the columns that the clauses name.
 *
 * @param target has positions, and gives the expressions their columns; the files are always the table's current ones
 */
record Matching(
        TargetTable table,
        Scan target,
        Expression on,
        List<Edit> matched,
        List<Edit> notMatchedBySource,
        MergeInserts notMatched) {

    /** Only the rows that match are edited. */
    static Matching of(RowSearch search, Edit edit) {
        return new Matching(
                search.table(),
                search.scan(),
                search.condition(),
                List.of(edit),
                List.of(),
                new MergeInserts(List.of()));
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

    private List<Column> namedColumns(Relation rows) {
        Set<Column> named = expressions()
                .flatMap(expression -> Expressions.columns(expression).stream())
                .collect(Collectors.toSet());
        return rows.columns().stream().filter(named::contains).toList();
    }

    /** Deleting a row twice is not ambiguous, so here Delta lets several source rows match it. */
    private boolean deletesEveryMatch() {
        return matched.equals(List.of(Edit.delete(Literal.TRUE)));
    }

    Joins join(StoredRows source) {
        if (!matched.isEmpty() || !notMatchedBySource.isEmpty()) {
            table.checkNotAppendOnly("A statement that updates or deletes");
        }
        return new Joins(this, source);
    }

    /** The joins with one computed source. */
    static final class Joins {
        /** With fewer target rows for each of the source, storing the pairs costs more than a second join. */
        private static final int FEWEST_ROWS_WORTH_PAIRING = 32;

        private final Matching clauses;
        private final StoredRows source;
        private final FunctionCalls calls;
        private final Scan searched;
        private final Relation candidates;

        private Joins(Matching clauses, StoredRows source) {
            TargetTable table = clauses.table;
            Scan target = clauses.target;
            Scan current = new Scan(
                    target.name(), table.snapshot(), table.snapshot().files(), target.data(), target.virtual());
            MergeKeys.Reach reach = new MergeKeys(table.context(), target.data(), source).reach(clauses.on);
            Expression mayChange = Expressions.or(Stream.concat(
                            Stream.of(reach.ofFiles()),
                            clauses.notMatchedBySource.stream().map(Edit::condition))
                    .toList());
            this.clauses = clauses;
            this.source = source;
            this.calls = new FunctionCalls(table.context());
            this.searched = Plans.withFiles(current, new RowSearch(table, current, mayChange).candidates());
            this.candidates = Plans.filter(searched, reach.ofRows());
        }

        WriteReport write() {
            if (!pairingPays()) {
                return write(join(Join.Kind.INNER, candidates), unmatched());
            }
            StatementContext context = clauses.table.context();
            try (StoredRows pairs = context.execution().store(context.prepare(pairs()))) {
                Column position = Plans.fact(searched, Scan.Virtual.ROW_INDEX);
                return write(
                        Plans.filter(pairs.relation(), Plans.notNull(position)),
                        Plans.filter(pairs.relation(), new Expression.IsNull(position)));
            }
        }

        private WriteReport write(Relation matches, Relation unmatched) {
            TableWriter writer = new TableWriter(clauses.table).edit(searched, selections(matches));
            if (!clauses.notMatched.clauses().isEmpty()) {
                writer.insert(clauses.notMatched.of(calls, unmatched));
            }
            return writer.write();
        }

        /** Whether to search the target once, for the matches and the unmatched source rows together. */
        private boolean pairingPays() {
            return !clauses.matched.isEmpty()
                    && !clauses.deletesEveryMatch()
                    && !clauses.notMatched.clauses().isEmpty()
                    && !Expressions.hasSubquery(clauses.on)
                    && AddFile.knownRows(searched.files()) > source.rowCount() * FEWEST_ROWS_WORTH_PAIRING;
        }

        /** Each source row beside each row that it matches, or else beside NULLs. */
        private Relation pairs() {
            Relation joined = Plans.join(Join.Kind.LEFT, source.relation(), candidates, clauses.on);
            List<Column> kept = new ArrayList<>(clauses.namedColumns(joined));
            kept.add(Plans.fact(searched, Scan.Virtual.FILE_INDEX));
            kept.add(Plans.fact(searched, Scan.Virtual.ROW_INDEX));
            return Plans.keep(joined, kept);
        }

        /** Relations with the source's columns, which have a row for each row that {@link #write} edits or inserts. */
        List<Relation> takenRows() {
            List<Relation> taken = new ArrayList<>();
            if (!clauses.matched.isEmpty() && !searched.files().isEmpty()) {
                List<Expression> conditions =
                        clauses.matched.stream().map(Edit::condition).toList();
                taken.add(new ClauseChoice(calls, join(Join.Kind.INNER, candidates), conditions, 0).takenRows());
            }
            if (!clauses.notMatched.clauses().isEmpty()) {
                taken.add(clauses.notMatched.choice(calls, unmatched()).takenRows());
            }
            return taken;
        }

        private List<Selection> selections(Relation matches) {
            List<Selection> selections = new ArrayList<>();
            if (clauses.deletesEveryMatch()) {
                selections.add(new Selection(join(Join.Kind.SEMI, candidates), clauses.matched, Repeats.IMPOSSIBLE));
            } else if (!clauses.matched.isEmpty()) {
                selections.add(new Selection(
                        matches, clauses.matched, source.rowCount() > 1 ? Repeats.POSSIBLE : Repeats.IMPOSSIBLE));
            }
            if (!clauses.notMatchedBySource.isEmpty()) {
                selections.add(
                        new Selection(join(Join.Kind.ANTI, searched), clauses.notMatchedBySource, Repeats.IMPOSSIBLE));
            }
            return selections;
        }

        private Relation join(Join.Kind kind, Relation target) {
            return Plans.join(kind, target, source.relation(), clauses.on);
        }

        private Relation unmatched() {
            return searched.files().isEmpty()
                    ? source.relation()
                    : Plans.join(Join.Kind.ANTI, source.relation(), candidates, clauses.on);
        }
    }
}
