package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.coercion.CommonTypes;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.plan.function.Functions;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds the implicit casts and function calls that the binder adds to an expression. */
public record Typing(Functions functions) {
    public Expression call(String name, Expression... arguments) {
        return functions.call(name, arguments);
    }

    public Expression compare(Comparison.Operator operator, Expression left, Expression right) {
        return functions.predicates().compare(operator, left, right);
    }

    public Expression cast(Expression value, DataType type) {
        if (value.type().equals(BoundedStringType.erase(type))) {
            return value;
        }
        Expression cast = functions.coercion().cast(value, type);
        return value instanceof Expression.Literal ? Constants.fold(cast) : cast;
    }

    public List<Expression> castAll(List<Expression> values, List<DataType> types) {
        List<Expression> result = new ArrayList<>(values.size());
        for (int index = 0; index < values.size(); index++) {
            result.add(functions.coercion().convert(values.get(index), types.get(index)));
        }
        return result;
    }

    /** The type of one column of rows that are written out. Unlike a UNION, they do not read strings as other types. */
    public DataType columnType(List<List<Expression>> rows, int column, String place) {
        DataType common = PrimitiveType.VOID;
        for (List<Expression> row : rows) {
            DataType type = row.get(column).type();
            if (!type.equals(common)) {
                Optional<DataType> wider = CommonTypes.find(common, type);
                if (wider.isEmpty() || readsString(common, wider.get()) || readsString(type, wider.get())) {
                    throw ErrorCode.TYPE_MISMATCH.exception(
                            "%s mixes %s and %s. Cast the values to one type.", place, common, type);
                }
                common = wider.get();
            }
        }
        return common;
    }

    private static boolean readsString(DataType from, DataType to) {
        if (from.kind() == TypeKind.STRING) {
            return to.kind() != TypeKind.STRING;
        }
        List<DataType> parts = from.children();
        for (int index = 0; index < parts.size(); index++) {
            if (readsString(parts.get(index), to.children().get(index))) {
                return true;
            }
        }
        return false;
    }
}
