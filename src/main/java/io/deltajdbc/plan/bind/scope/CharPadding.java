package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.plan.coercion.CastRules;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.plan.function.Argument;
import io.deltajdbc.plan.function.Modifiers;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A CHAR column is padded when it is read, because other writers may have stored it short. It is compared with
 * constants and with other CHAR columns after padding all to one length.
 */
public final class CharPadding {
    private CharPadding() {}

    /** A table's rows, with the CHARs inside nested values at their full length. The scan pads whole columns. */
    public static BoundSource onRead(BoundSource table, Typing typing) {
        List<Assignment> padded = new ArrayList<>();
        Scope scope = table.scope().map(attribute -> {
            BoundQuery.Origin origin = attribute.traits().origin();
            if (origin == null
                    || !origin.field().type().kind().isNested()
                    || !holdsChar(declaredType(origin.field()))) {
                return attribute;
            }
            Assignment value =
                    Assignment.of(attribute.name(), padded(attribute.column(), declaredType(origin.field()), typing));
            padded.add(value);
            return attribute.with(value.column());
        });
        return padded.isEmpty()
                ? table
                : new BoundSource(Computations.extend(table.relation(), List.of(padded)), scope);
    }

    public static List<Expression> align(List<Value> operands) {
        List<Expression> plain = operands.stream().map(Value::expression).toList();
        if (operands.stream().allMatch(operand -> operand.charLength() == 0)) {
            return plain;
        }
        List<Integer> lengths = operands.stream().map(CharPadding::length).toList();
        if (lengths.contains(-1)) {
            return plain;
        }
        int longest = lengths.stream().max(Integer::compare).orElseThrow();
        return operands.stream().map(operand -> pad(operand, longest)).toList();
    }

    /** The length of every value of the operand, or -1 if that is not fixed. */
    private static int length(Value operand) {
        if (operand.charLength() > 0) {
            return operand.charLength();
        }
        return Constants.evaluate(operand.expression())
                .map(literal -> {
                    if (literal.value() instanceof String text && literal.type() == PrimitiveType.STRING) {
                        return text.codePointCount(0, text.length());
                    }
                    return literal.value() == null ? 0 : -1;
                })
                .orElse(-1);
    }

    private static Expression pad(Value operand, int length) {
        if (operand.charLength() > 0) {
            return operand.charLength() == length ? operand.expression() : atLeast(operand.expression(), length);
        }
        Literal literal = Constants.evaluate(operand.expression()).orElseThrow();
        return literal.value() instanceof String text ? Calls.string(atLeast(text, length)) : literal;
    }

    /** Another writer may have changed the type and left the declaration behind. */
    private static DataType declaredType(StructField field) {
        return field.metadata()
                .text(FieldKeys.DECLARED_TYPE)
                .map(Parser::type)
                .filter(declared -> CastRules.sameValues(BoundedStringType.erase(declared), field.type()))
                .orElse(field.type());
    }

    private static boolean holdsChar(DataType declared) {
        return declared instanceof BoundedStringType text
                ? text.padded()
                : declared.children().stream().anyMatch(CharPadding::holdsChar);
    }

    private static Expression padded(Expression value, DataType declared, Typing typing) {
        if (!holdsChar(declared)) {
            return value;
        }
        if (declared instanceof BoundedStringType text) {
            return atLeast(value, text.length());
        }
        if (declared instanceof ArrayType array) {
            return each("transform", value, 1, 0, array.element(), typing);
        }
        if (declared instanceof MapType map) {
            return each(
                    "transform_values",
                    each("transform_keys", value, 2, 0, map.key(), typing),
                    2,
                    1,
                    map.value(),
                    typing);
        }
        List<DataType> types = declared.children();
        List<Expression> fields = IntStream.range(0, types.size())
                .mapToObj(index -> padded(new Expression.Field(value, index), types.get(index), typing))
                .toList();
        return Calls.when(
                new Expression.IsNull(value), Calls.nullOf(value.type()), new Expression.MakeStruct(fields, (StructType)
                        value.type()));
    }

    /** Calls a function with a lambda that pads one of its parameters. */
    private static Expression each(
            String function, Expression collection, int parameterCount, int used, DataType declared, Typing typing) {
        Argument lambda = new Argument.Lambda(parameterCount, types -> {
            List<Column> parameters =
                    types.stream().map(type -> Column.fresh("each", type)).toList();
            return new Expression.Lambda(parameters, padded(parameters.get(used), declared, typing));
        });
        return typing.functions().call(function, List.of(new Argument.Value(collection), lambda), Modifiers.NONE);
    }

    private static Expression atLeast(Expression text, int length) {
        return Calls.of("pad", PrimitiveType.STRING, text, Calls.integer(length))
                .sql(
                        "CASE WHEN length({0}) < {1} THEN rpad({0}, {1}, ' ') ELSE {0} END",
                        in -> atLeast(in.string(0), in.integer(1)));
    }

    private static String atLeast(String text, int length) {
        return text + " ".repeat(Math.max(0, length - text.codePointCount(0, text.length())));
    }
}
