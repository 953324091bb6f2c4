package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.bind.expression.Aggregation;
import io.deltajdbc.plan.bind.expression.Generator;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.expression.TermBinder;
import io.deltajdbc.plan.bind.expression.Windows;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Attribute.Traits;
import io.deltajdbc.plan.bind.scope.Attribute.Visibility;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.Computations.Stage;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.Value;
import io.deltajdbc.sql.tree.Term;
import java.util.ArrayList;
import java.util.List;

/** Binds the items of a select list from left to right. An item may name the aliases before it. */
final class SelectList {
    private final Scope input;
    private final Computations computations;
    private final TermBinder terms;
    private final Scope aliases = new Scope(List.of());
    private final Scope outputs = new Scope(List.of());
    private final List<Generator> generators = new ArrayList<>();

    SelectList(
            QueryContext queryContext,
            Scope input,
            Computations computations,
            Aggregation aggregation,
            Windows windows) {
        this.input = input;
        this.computations = computations;
        this.terms = queryContext.terms(queryContext
                .clause("the select list", input, aliases)
                .allowing(aggregation)
                .allowing(windows));
    }

    Scope outputs() {
        return outputs;
    }

    Scope aliases() {
        return aliases;
    }

    List<Generator> generators() {
        return generators;
    }

    void add(Term item) {
        Term term = item instanceof Term.Aliased aliased ? aliased.value() : item;
        List<String> names = item instanceof Term.Aliased aliased ? aliased.names() : List.of();
        if (term instanceof Term.Call call && Generator.exists(call.name())) {
            generate(Generator.bind(call, names, terms));
        } else if (names.size() > 1) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "Only a generator such as explode takes several aliases: (%s).", String.join(", ", names));
        } else if (!names.isEmpty()) {
            Value value = terms.value(term);
            Attribute source = value.source();
            boolean renames = source == null || !source.name().equals(names.get(0));
            Attribute output = renames ? defined(names.get(0), value) : unaliased(names.get(0), value);
            outputs.add(output);
            aliases.add(output);
        } else if (term instanceof Term.Star star) {
            terms.star(star).forEach(value -> outputs.add(unaliased(value.name(), value.value())));
        } else {
            Value value = terms.value(term);
            outputs.add(unaliased(terms.label(term), value));
        }
    }

    /** A plain column of the input is passed on as it is, and ORDER BY may still qualify it. */
    private Attribute unaliased(String label, Value value) {
        Attribute source = value.source();
        return source != null && input.has(source.column())
                ? source.named(label).with(Visibility.SHOWN)
                : defined(label, value);
    }

    private Attribute defined(String name, Value value) {
        Attribute source = value.source();
        Column column = computations.define(name, value.expression());
        if (source != null) {
            return Attribute.of(column, source.traits());
        }
        boolean neverNull = value.expression() instanceof Expression.Literal literal && literal.value() != null;
        return Attribute.of(column, neverNull ? new Traits(false, null, 0) : Traits.NONE);
    }

    private void generate(Generator generator) {
        if (computations.stage(generator.array()) == Stage.WINDOW) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "A generator cannot take the result of a window function. Compute it in a subquery.");
        }
        generators.add(generator);
        for (Column column : generator.outputs()) {
            computations.declare(column, Stage.GENERATOR);
            outputs.add(Attribute.of(column));
            aliases.add(Attribute.of(column));
        }
    }
}
