package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.bind.expression.QueryContext;
import io.deltajdbc.plan.bind.expression.TermBinder;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Attribute.Visibility;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Computations;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.UnknownNames;
import io.deltajdbc.plan.bind.scope.Value;
import io.deltajdbc.sql.tree.Source;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Binds a join whose left side is bound. */
final class JoinBinder {
    private final QueryContext queryContext;
    private final Source.Join join;
    private final Join.Kind kind;
    private final BoundSource left;

    JoinBinder(QueryContext queryContext, Source.Join join, BoundSource left) {
        this.queryContext = queryContext;
        this.join = join;
        this.kind = Join.Kind.valueOf(join.kind().name());
        this.left = left;
    }

    BoundSource bind() {
        Source.Aliased alias = join.right() instanceof Source.Aliased aliased ? aliased : null;
        Source unaliased = alias == null ? join.right() : alias.source();
        boolean lateral = (unaliased instanceof Source.Derived derived && derived.lateral())
                || (unaliased instanceof Source.Function function && function.lateral());
        if (lateral && (kind == Join.Kind.RIGHT || kind == Join.Kind.FULL)) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "LATERAL cannot follow a %s JOIN. Use an inner join or a LEFT JOIN.", kind);
        }
        QueryContext around =
                lateral ? queryContext.within(queryContext.clause("LATERAL", left.scope())) : queryContext;
        BoundSource right = new SourceBinder(around).bind(join.right());
        List<String> shared = join.natural() ? sharedNames(right.scope()) : join.using();
        return shared.isEmpty() ? on(right, lateral) : using(right, shared, lateral);
    }

    private BoundSource on(BoundSource right, boolean lateral) {
        Term on = join.on();
        Expression condition = on == null
                ? Literal.TRUE
                : queryContext
                        .terms(queryContext.clause("ON", left.scope().plus(right.scope())))
                        .condition(on);
        return new BoundSource(
                relation(right, condition, lateral),
                new Scope(Stream.concat(
                                leftSide(left.scope().attributes()),
                                rightSide(right.scope().attributes()))
                        .toList()));
    }

    /** The shared columns come first and once. Each side's own stay within reach by their table's name. */
    private BoundSource using(BoundSource right, List<String> names, boolean lateral) {
        if (names.stream().map(Names::fold).distinct().count() < names.size()) {
            throw ErrorCode.DUPLICATE_NAME.exception("USING (%s) names a column twice.", String.join(", ", names));
        }
        List<Attribute> leftKeys = keys(names, left.scope(), "left");
        List<Attribute> rightKeys = keys(names, right.scope(), "right");
        TermBinder terms = queryContext.terms(queryContext.clause("USING"));
        List<Expression> equalities = new ArrayList<>();
        List<Assignment> merged = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            Attribute leftKey = leftKeys.get(index);
            Attribute rightKey = rightKeys.get(index);
            equalities.add(terms.compare(Comparison.Operator.EQUAL, Value.of(leftKey), Value.of(rightKey)));
            if (kind == Join.Kind.FULL) {
                merged.add(Assignment.of(
                        leftKey.name(), queryContext.typing().call("coalesce", leftKey.column(), rightKey.column())));
            }
        }
        Stream<Attribute> hidden = switch (kind) {
            case INNER, LEFT, SEMI, ANTI -> rightSide(rightKeys);
            case RIGHT -> leftSide(leftKeys);
            case FULL -> Stream.concat(leftSide(leftKeys), rightSide(rightKeys));
        };
        List<Attribute> attributes = new ArrayList<>(
                hidden.map(key -> key.with(Visibility.QUALIFIED)).toList());
        attributes.addAll(
                switch (kind) {
                    case INNER, LEFT, SEMI, ANTI -> leftKeys;
                    case RIGHT -> rightKeys;
                    case FULL ->
                        merged.stream().map(key -> Attribute.of(key.column())).toList();
                });
        leftSide(without(left.scope(), leftKeys)).forEach(attributes::add);
        rightSide(without(right.scope(), rightKeys)).forEach(attributes::add);
        Relation joined = relation(right, Expressions.and(equalities), lateral);
        return new BoundSource(
                Computations.extend(joined, merged.isEmpty() ? List.of() : List.of(merged)), new Scope(attributes));
    }

    private Relation relation(BoundSource right, Expression condition, boolean lateral) {
        return new Join(kind, left.relation(), right.relation(), condition, lateral);
    }

    private Stream<Attribute> leftSide(List<Attribute> attributes) {
        return kind == Join.Kind.RIGHT || kind == Join.Kind.FULL
                ? attributes.stream().map(Attribute::orNull)
                : attributes.stream();
    }

    private Stream<Attribute> rightSide(List<Attribute> attributes) {
        return switch (kind) {
            case INNER, RIGHT -> attributes.stream();
            case LEFT, FULL -> attributes.stream().map(Attribute::orNull);
            case SEMI, ANTI -> Stream.empty();
        };
    }

    private List<String> sharedNames(Scope right) {
        Set<String> names =
                right.shown().stream().map(other -> Names.fold(other.name())).collect(Collectors.toSet());
        return left.scope().shown().stream()
                .map(attribute -> Names.fold(attribute.name()))
                .filter(names::contains)
                .distinct()
                .toList();
    }

    private static List<Attribute> keys(List<String> names, Scope scope, String side) {
        return names.stream().map(name -> key(name, scope.shown(), side)).toList();
    }

    private static Attribute key(String name, List<Attribute> shown, String side) {
        List<Attribute> found = shown.stream()
                .filter(attribute -> attribute.name().equalsIgnoreCase(name))
                .toList();
        if (found.isEmpty()) {
            throw ErrorCode.UNKNOWN_COLUMN.exception(
                    "USING names `%s`, but the %s side of the join has no such column.%s",
                    name,
                    side,
                    UnknownNames.advice(
                            name, shown.stream().map(Attribute::name).toList()));
        }
        // Like Spark, take the first if there are several.
        return found.get(0);
    }

    private static List<Attribute> without(Scope scope, List<Attribute> keys) {
        return scope.attributes().stream()
                .filter(attribute -> !keys.contains(attribute))
                .toList();
    }
}
