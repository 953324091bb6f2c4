package io.deltajdbc.plan.optimize;

import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Conditions that a relation's row must meet to have any effect on the result. They may name columns that the relation
 * does not have: such a column may hold anything.
 */
record PushedPredicates(List<Term> terms) {
    static final PushedPredicates NONE = new PushedPredicates(List.of());

    /** Conditions are given up rather than let grow without end through a long chain of views. */
    private static final int MOST_GROWTH = 16;

    private static final int MOST_TERMS = 256;

    /** @param growth how many times it has been made part of a larger expression */
    record Term(Expression condition, Set<Column> columns, int growth) {
        Term(Expression condition, int growth) {
            this(condition, Expressions.columns(condition), growth);
        }
    }

    /** What the rows of a relation with several uses must meet. */
    static PushedPredicates anyOf(List<PushedPredicates> uses) {
        if (uses.size() == 1) {
            return uses.get(0);
        }
        // Each use brings a copy of the conditions, so that a chain of definitions would multiply them.
        int growth = 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(uses.size() - 1))
                + uses.stream()
                        .flatMap(use -> use.terms.stream())
                        .mapToInt(Term::growth)
                        .max()
                        .orElse(0);
        return uses.isEmpty() || growth > MOST_GROWTH || uses.stream().anyMatch(use -> use.terms.isEmpty())
                ? NONE
                : new PushedPredicates(List.of(new Term(
                        Expressions.or(
                                uses.stream().map(PushedPredicates::condition).toList()),
                        growth)));
    }

    Expression condition() {
        return Expressions.and(terms.stream().map(Term::condition).toList());
    }

    PushedPredicates and(Expression condition) {
        Stream<Term> added = Expressions.conjuncts(condition).stream()
                .filter(term -> !Expressions.hasSubquery(term))
                .map(term -> new Term(term, 0));
        return new PushedPredicates(
                Stream.concat(added, terms.stream()).limit(MOST_TERMS).toList());
    }

    /** Without the conditions that say nothing about a relation. */
    PushedPredicates about(Relation relation) {
        if (terms.isEmpty()) {
            return this;
        }
        Set<Column> own = new HashSet<>(relation.columns());
        return new PushedPredicates(terms.stream()
                .filter(term -> term.columns.isEmpty() || term.columns.stream().anyMatch(own::contains))
                .toList());
    }

    /** In terms of the input from which columns are computed. */
    PushedPredicates through(List<Assignment> assignments) {
        Map<Column, Expression> values = new HashMap<>();
        assignments.stream()
                .filter(assignment -> !Expressions.hasSubquery(assignment.value()))
                .forEach(assignment -> values.put(assignment.column(), assignment.value()));
        return substitute(values);
    }

    /** In terms of columns that match the given ones by position. */
    PushedPredicates renamed(List<Column> from, List<Column> to) {
        Map<Column, Expression> values = new HashMap<>();
        for (int index = 0; index < from.size(); index++) {
            values.put(from.get(index), to.get(index));
        }
        return substitute(values);
    }

    /** With what holds for one column also said of each column that must equal it, as a join's keys do. */
    PushedPredicates acrossEqualities() {
        List<Term> all = new ArrayList<>(terms);
        for (Term equality : terms) {
            if (equality.condition instanceof Comparison comparison
                    && comparison.operator() == Comparison.Operator.EQUAL
                    && comparison.left() instanceof Column left
                    && comparison.right() instanceof Column right
                    // Zeros of different signs are equal, and yet not alike to every function.
                    && !left.type().contains(type -> type.kind().isFloating())
                    && left.type().equals(right.type())) {
                all.addAll(copies(left, right));
                all.addAll(copies(right, left));
            }
        }
        return new PushedPredicates(all.stream().limit(MOST_TERMS).toList());
    }

    private List<Term> copies(Column from, Column to) {
        return terms.stream()
                .filter(term -> term.columns.equals(Set.of(from)) && term.growth < MOST_GROWTH)
                .map(term -> new Term(Expressions.substitute(term.condition, Map.of(from, to)), term.growth + 1))
                .toList();
    }

    private PushedPredicates substitute(Map<Column, Expression> values) {
        List<Term> changed = new ArrayList<>();
        for (Term term : terms) {
            boolean grows =
                    term.columns.stream().anyMatch(column -> !(values.getOrDefault(column, column) instanceof Column));
            if (!grows || term.growth < MOST_GROWTH) {
                changed.add(new Term(Expressions.substitute(term.condition, values), term.growth + (grows ? 1 : 0)));
            }
        }
        return new PushedPredicates(changed);
    }
}
