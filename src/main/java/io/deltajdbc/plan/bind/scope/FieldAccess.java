package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Field;
import io.deltajdbc.plan.Expression.Lambda;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Expression.MakeStruct;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.plan.function.Argument;
import io.deltajdbc.plan.function.Modifiers;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.List;

/** Takes nested values apart by name, and puts structs together. */
public final class FieldAccess {
    private FieldAccess() {}

    /** A struct's field, that field of each struct in an array, or a map's value. */
    public static Expression extract(Expression base, String name, Typing typing) {
        if (base.type() instanceof StructType struct) {
            return Constants.foldResult(new Field(base, index(struct, name)), List.of(base));
        }
        if (base.type() instanceof ArrayType array && array.element() instanceof StructType struct) {
            int index = index(struct, name);
            Argument pick = new Argument.Lambda(1, types -> {
                Column element = Column.fresh("element", types.get(0));
                return new Lambda(List.of(element), new Field(element, index));
            });
            return typing.functions().call("transform", List.of(new Argument.Value(base), pick), Modifiers.NONE);
        }
        if (base.type() instanceof MapType) {
            return typing.functions().subscript(base, Calls.string(name));
        }
        throw ErrorCode.TYPE_MISMATCH.exception(
                "There is no field `%s` in %s, which is %s. Only a STRUCT, a MAP or an ARRAY of STRUCTs has fields.",
                name, base instanceof Column column ? "`" + column.name() + "`" : "the value before it", base.type());
    }

    public static Expression subscript(Expression base, Expression index, Typing typing) {
        DataType holder = base.type() instanceof ArrayType array ? array.element() : base.type();
        return holder instanceof StructType
                        && index instanceof Literal literal
                        && literal.value() instanceof String name
                ? extract(base, name, typing)
                : typing.functions().subscript(base, index);
    }

    public static int index(StructType struct, String name) {
        int index = struct.indexOf(name);
        if (index < 0) {
            throw ErrorCode.UNKNOWN_COLUMN.exception(
                    "The struct has no field `%s`.%s", name, UnknownNames.advice(name, struct.names()));
        }
        if (struct.names().stream().filter(name::equalsIgnoreCase).count() > 1) {
            throw ErrorCode.AMBIGUOUS_NAME.exception(
                    "%s has several fields named `%s`. Give them different names.", struct, name);
        }
        return index;
    }

    public static Expression struct(List<Value.Named> fields) {
        List<Expression> values =
                fields.stream().map(field -> field.value().expression()).toList();
        StructType type = new StructType(fields.stream()
                .map(field ->
                        new StructField(field.name(), field.value().expression().type()))
                .toList());
        return Constants.foldResult(new MakeStruct(values, type), values);
    }
}
