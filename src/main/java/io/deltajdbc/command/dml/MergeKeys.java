package io.deltajdbc.command.dml;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Comparison.Operator;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.write.FunctionCalls;
import io.deltajdbc.write.Plans;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Learns from a MERGE's source which rows of the target it can match at all, so that other files are left alone. */
final class MergeKeys {
    /** The keys of up to so many rows are listed, which skips more files than their range does. */
    private static final int MOST_ROWS_LISTED = 256;

    /** A part of the ON condition that equates a value of the target with one of the source. */
    record Key(Expression target, Expression source, boolean matchesNull) {}

    /**
     * Conditions on the target alone that are true of every row that has a match.
     *
     * @param ofRows lacks the keys' ranges, which the executor's join finds itself, and for which its optimizer would
     *     take the target to be the smaller side
     */
    record Reach(Expression ofFiles, Expression ofRows) {}

    private final Execution execution;
    private final FunctionCalls calls;
    private final Set<Column> targetColumns;
    private final Set<Column> sourceColumns;
    private final StoredRows source;

    MergeKeys(Execution execution, FunctionCalls calls, List<Column> targetColumns, StoredRows source) {
        this.execution = execution;
        this.calls = calls;
        this.targetColumns = Set.copyOf(targetColumns);
        this.sourceColumns = Set.copyOf(source.relation().columns());
        this.source = source;
    }

    static List<Key> of(Expression on, Collection<Column> targetColumns, Collection<Column> sourceColumns) {
        return Expressions.conjuncts(on).stream()
                .flatMap(part -> key(part, targetColumns, sourceColumns).stream())
                .toList();
    }

    /** The parts of the ON condition that name the target alone. */
    static Expression statedOfTarget(Expression on, Collection<Column> targetColumns) {
        return Expressions.and(Expressions.conjuncts(on).stream()
                .filter(part -> namesOnly(targetColumns, part))
                .toList());
    }

    Reach reach(Expression on) {
        if (source.rowCount() == 0) {
            return new Reach(Literal.FALSE, Literal.FALSE);
        }
        List<Expression> onTarget = new ArrayList<>();
        List<Expression> onSource = new ArrayList<>();
        List<Key> keys = new ArrayList<>();
        for (Expression part : Expressions.conjuncts(on)) {
            if (namesOnly(targetColumns, part)) {
                onTarget.add(part);
            } else if (namesOnly(sourceColumns, part)) {
                onSource.add(part);
            } else {
                key(part, targetColumns, sourceColumns).ifPresent(keys::add);
            }
        }
        Expression stated = statedOfTarget(on, targetColumns);
        boolean listed = source.rowCount() <= MOST_ROWS_LISTED;
        if (!keys.isEmpty()) {
            Relation rows = Plans.filter(source.relation(), Expressions.and(onSource));
            onTarget.addAll(listed ? lists(rows, keys) : ranges(rows, keys));
        }
        Expression all = Expressions.and(onTarget);
        return new Reach(all, listed ? all : stated);
    }

    private static Optional<Key> key(
            Expression part, Collection<Column> targetColumns, Collection<Column> sourceColumns) {
        if (!(part instanceof Comparison comparison)) {
            return Optional.empty();
        }
        boolean matchesNull = comparison.operator() == Operator.NULL_SAFE_EQUAL;
        TypeKind kind = comparison.left().type().kind();
        boolean hasStatistics =
                kind.isNumeric() || kind.isDatetime() || kind == TypeKind.STRING || kind == TypeKind.BOOLEAN;
        if (!hasStatistics || !(matchesNull || comparison.operator() == Operator.EQUAL)) {
            return Optional.empty();
        }
        return Stream.of(
                        new Key(comparison.left(), comparison.right(), matchesNull),
                        new Key(comparison.right(), comparison.left(), matchesNull))
                .filter(key -> namesOnly(targetColumns, key.target()) && namesOnly(sourceColumns, key.source()))
                .findFirst();
    }

    private List<Expression> lists(Relation rows, List<Key> keys) {
        List<Set<Expression>> values =
                keys.stream().<Set<Expression>>map(key -> new LinkedHashSet<>()).toList();
        try (RowCursor cursor = execution.stream(
                Plans.project(rows, keys.stream().map(Key::source).toList()))) {
            while (cursor.next()) {
                for (int index = 0; index < keys.size(); index++) {
                    if (cursor.get(index) != null) {
                        values.get(index).add(literal(cursor, index, keys.get(index)));
                    }
                }
            }
        }
        List<Expression> conditions = new ArrayList<>();
        for (Key key : keys) {
            List<Expression> list = List.copyOf(values.get(conditions.size()));
            conditions.add(orNull(key, list.isEmpty() ? Literal.FALSE : new Expression.InList(key.target(), list)));
        }
        return conditions;
    }

    private List<Expression> ranges(Relation rows, List<Key> keys) {
        List<Assignment> bounds = new ArrayList<>();
        for (Key key : keys) {
            bounds.add(Assignment.of("least", calls.aggregate("min", key.source())));
            bounds.add(Assignment.of("greatest", calls.aggregate("max", key.source())));
        }
        List<Expression> conditions = new ArrayList<>();
        try (RowCursor cursor = execution.stream(new Relation.Aggregate(rows, List.of(), List.of(), bounds))) {
            cursor.next();
            for (Key key : keys) {
                int least = 2 * conditions.size();
                conditions.add(orNull(
                        key,
                        Expressions.and(List.of(
                                new Comparison(Operator.GREATER_OR_EQUAL, key.target(), literal(cursor, least, key)),
                                new Comparison(
                                        Operator.LESS_OR_EQUAL, key.target(), literal(cursor, least + 1, key))))));
            }
        }
        return conditions;
    }

    private static Expression orNull(Key key, Expression condition) {
        return key.matchesNull() ? Expressions.or(List.of(condition, new Expression.IsNull(key.target()))) : condition;
    }

    private static Literal literal(RowCursor cursor, int column, Key key) {
        return new Literal(cursor.get(column), key.source().type());
    }

    private static boolean namesOnly(Collection<Column> columns, Expression expression) {
        return !Expressions.hasSubquery(expression) && columns.containsAll(Expressions.columns(expression));
    }
}
