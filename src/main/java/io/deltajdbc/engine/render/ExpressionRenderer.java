package io.deltajdbc.engine.render;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.AggregateCall;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.plan.TemplateSql;
import io.deltajdbc.plan.WindowFrame;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Spells a lowered expression as SQL that has exactly its type and needs no parentheses around it. */
final class ExpressionRenderer implements Expression.Visitor<String> {
    private final Host host;
    private final Aliases aliases;
    private final NestedColumnPruning parts;
    private final Function<Relation, String> subqueries;

    ExpressionRenderer(Host host, Aliases aliases, NestedColumnPruning parts, Function<Relation, String> subqueries) {
        this.host = host;
        this.aliases = aliases;
        this.parts = parts;
        this.subqueries = subqueries;
    }

    String render(Expression expression) {
        return expression.accept(this);
    }

    private String renderAll(List<? extends Expression> expressions) {
        return Sql.list(expressions, this::render);
    }

    /** A value that sorts as Spark sorts this one: inside an array or a struct, the executor would put NULL last. */
    String sortable(Expression value) {
        String sql = render(value);
        if (!value.type().kind().isNested()) {
            return sql;
        }
        String name = aliases.fresh("x");
        return "invoke(lambda " + name + ": " + nullsFirstInside(name, value.type()) + ", " + sql + ")";
    }

    private String nullsFirstInside(String value, DataType type) {
        if (type instanceof ArrayType array) {
            return aliases.eachElement(value, element -> Sql.struct(flagged(element, array.element())));
        }
        if (type instanceof StructType struct) {
            List<String> fields = new ArrayList<>();
            for (int index = 0; index < struct.size(); index++) {
                fields.addAll(
                        flagged(Sql.field(value, index), struct.field(index).type()));
            }
            return Sql.unlessNull(value, Sql.struct(fields));
        }
        return value;
    }

    private List<String> flagged(String value, DataType type) {
        return List.of("(" + value + " IS NOT NULL)", nullsFirstInside(value, type));
    }

    static String direction(SortKey key) {
        return (key.ascending() ? "" : " DESC") + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
    }

    private String orderBy(List<SortKey> keys) {
        return keys.isEmpty() ? "" : " ORDER BY " + Sql.list(keys, key -> sortKey(key.value()) + direction(key));
    }

    /** The executor refuses a bare constant in some ORDER BY clauses. */
    private String sortKey(Expression value) {
        return value instanceof Literal ? Sql.cast(render(value), value.type()) : sortable(value);
    }

    @Override
    public String column(Column column) {
        return aliases.of(column);
    }

    @Override
    public String literal(Literal literal) {
        return LiteralRenderer.of(literal.value(), literal.type());
    }

    @Override
    public String cast(Expression.Cast cast) {
        throw new IllegalArgumentException("The optimizer has not lowered a cast to " + cast.type());
    }

    @Override
    public String call(Expression.Call call) {
        List<Expression> arguments = call.arguments();
        if (call.implementation() instanceof Implementation.Java java) {
            List<DataType> parameters = arguments.stream()
                    .map(argument -> Types.plain(argument.type()))
                    .toList();
            return host.function(new Host.Signature(java, parameters, Types.plain(call.type()), call.deterministic()))
                    + "(" + renderAll(arguments) + ")";
        }
        TemplateSql template = new TemplateSql(
                ((Implementation.Template) call.implementation()).sql(), arguments.size(), Sql.type(call.type()));
        return Sql.cast(template.fill(index -> render(arguments.get(index))), call.type());
    }

    @Override
    public String comparison(Comparison comparison) {
        return switch (comparison.operator()) {
            case EQUAL -> infix(comparison, " = ", this::render);
            case NOT_EQUAL -> infix(comparison, " <> ", this::render);
            case NULL_SAFE_EQUAL -> infix(comparison, " IS NOT DISTINCT FROM ", this::render);
            case LESS -> infix(comparison, " < ", this::sortable);
            case LESS_OR_EQUAL -> infix(comparison, " <= ", this::sortable);
            case GREATER -> infix(comparison, " > ", this::sortable);
            case GREATER_OR_EQUAL -> infix(comparison, " >= ", this::sortable);
        };
    }

    private static String infix(Comparison comparison, String operator, Function<Expression, String> operand) {
        return "(" + operand.apply(comparison.left()) + operator + operand.apply(comparison.right()) + ")";
    }

    @Override
    public String and(Expression.And and) {
        return connect(and.terms(), " AND ", "true");
    }

    @Override
    public String or(Expression.Or or) {
        return connect(or.terms(), " OR ", "false");
    }

    private String connect(List<Expression> terms, String operator, String ifNone) {
        return terms.isEmpty()
                ? ifNone
                : terms.stream().map(this::render).collect(Collectors.joining(operator, "(", ")"));
    }

    @Override
    public String not(Expression.Not not) {
        return "(NOT " + render(not.value()) + ")";
    }

    @Override
    public String isNull(Expression.IsNull isNull) {
        return "(" + render(isNull.value()) + " IS NULL)";
    }

    @Override
    public String inList(Expression.InList inList) {
        if (inList.candidates().size() == 1) {
            // The executor would take a lone scalar subquery in the list for a subquery of any number of rows.
            return "(" + render(inList.value()) + " = "
                    + render(inList.candidates().get(0)) + ")";
        }
        return inList.candidates().isEmpty()
                ? "false"
                : "(" + render(inList.value()) + " IN (" + Sql.list(inList.candidates(), this::candidate) + "))";
    }

    /** Beside a typed value a constant needs no cast, and a long list of them is bound several times as quickly. */
    private String candidate(Expression candidate) {
        if (candidate instanceof Literal literal && literal.value() != null) {
            if (literal.type().kind().isIntegral()) {
                return literal.value().toString();
            }
            if (literal.type().kind() == TypeKind.STRING) {
                return Sql.text((String) literal.value());
            }
        }
        return render(candidate);
    }

    @Override
    public String caseWhen(Expression.Case caseWhen) {
        if (caseWhen.branches().isEmpty()) {
            return render(caseWhen.otherwise());
        }
        return caseWhen.branches().stream()
                .map(branch -> " WHEN " + render(branch.condition()) + " THEN " + render(branch.result()))
                .collect(Collectors.joining("", "(CASE", " ELSE " + render(caseWhen.otherwise()) + " END)"));
    }

    @Override
    public String field(Expression.Field field) {
        return parts.request(field).orElseGet(() -> Sql.field(render(field.struct()), field.index()));
    }

    @Override
    public String makeStruct(Expression.MakeStruct makeStruct) {
        return Sql.struct(makeStruct.fields().stream().map(this::render).toList());
    }

    @Override
    public String lambda(Expression.Lambda lambda) {
        return "lambda " + renderAll(lambda.parameters()) + ": " + render(lambda.body());
    }

    @Override
    public String aggregateCall(AggregateCall call) {
        return Sql.cast(aggregate(call), call.type());
    }

    private String aggregate(AggregateCall call) {
        Expression filter = call.filter();
        return call.function() + "(" + (call.distinct() ? "DISTINCT " : "")
                + (countsRows(call) ? "*" : renderAll(call.arguments()))
                + orderBy(call.order())
                + (call.ignoreNulls() ? " IGNORE NULLS)" : ")")
                + (filter == null ? "" : " FILTER (WHERE " + render(filter) + ")");
    }

    private static boolean countsRows(AggregateCall call) {
        return call.function().equals("count")
                && !call.distinct()
                && call.arguments().stream()
                        .allMatch(argument -> argument instanceof Literal literal && literal.value() != null);
    }

    @Override
    public String windowCall(Expression.WindowCall call) {
        WindowFrame frame = call.frame();
        String window = (call.partition().isEmpty() ? "" : "PARTITION BY " + renderAll(call.partition()))
                + orderBy(call.order())
                + (frame == null
                        ? ""
                        : " " + frame.unit() + " BETWEEN " + edge(frame.start()) + " AND " + edge(frame.end()));
        return Sql.cast(aggregate(call.function()) + " OVER (" + window + ")", call.type());
    }

    private String edge(WindowFrame.Bound bound) {
        return switch (bound.edge()) {
            case UNBOUNDED_PRECEDING -> "UNBOUNDED PRECEDING";
            case CURRENT_ROW -> "CURRENT ROW";
            case UNBOUNDED_FOLLOWING -> "UNBOUNDED FOLLOWING";
            case PRECEDING, FOLLOWING -> render(Objects.requireNonNull(bound.offset())) + " " + bound.edge();
        };
    }

    @Override
    public String scalarSubquery(Expression.ScalarSubquery subquery) {
        return "(" + subqueries.apply(subquery.query()) + ")";
    }

    @Override
    public String exists(Expression.Exists exists) {
        return "(EXISTS (" + subqueries.apply(exists.query()) + "))";
    }

    @Override
    public String inSubquery(Expression.InSubquery in) {
        return "((" + renderAll(in.values()) + ") IN (" + subqueries.apply(in.query()) + "))";
    }

    @Override
    public String fail(Expression.Fail fail) {
        // The bindings garble an error's text beyond the basic plane, so it travels as hexadecimal bytes.
        return Sql.cast("error(concat('[" + fail.code() + "]#', hex(" + render(fail.message()) + ")))", fail.type());
    }
}
