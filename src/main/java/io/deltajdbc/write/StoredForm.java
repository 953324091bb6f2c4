package io.deltajdbc.write;

import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Converts a value to the form in which it will be read back, so that constraints check what is really stored. */
final class StoredForm {
    private final TargetTable table;
    private final FunctionCalls calls;

    StoredForm(TargetTable table) {
        this.table = table;
        this.calls = new FunctionCalls(table.functions());
    }

    /** The very same expression if nothing changes. Otherwise it may be evaluated more than once. */
    Expression of(Expression value, StructField field) {
        Expression stored = padded(value, field);
        boolean mayBeEmpty = field.type() == PrimitiveType.STRING || field.type() == PrimitiveType.BINARY;
        if (!mayBeEmpty || !table.metadata().partitioning().contains(field.name())) {
            return stored;
        }
        // The log cannot tell an empty partition value from NULL, nor can Spark the name of NULL's folder.
        List<Expression> nulls = Stream.of("", Partitioning.NULL_FOLDER)
                .<Expression>map(text -> new Literal(
                        field.type() == PrimitiveType.STRING ? text : text.getBytes(StandardCharsets.UTF_8),
                        field.type()))
                .toList();
        return Plans.choose(new Expression.InList(stored, nulls), new Literal(null, field.type()), stored);
    }

    private Expression padded(Expression value, StructField field) {
        return field.metadata()
                .text(FieldKeys.DECLARED_TYPE)
                .map(declared -> padded(value, Parser.type(declared)))
                .orElse(value);
    }

    /** Fills each CHAR up with spaces. One that is too long stays so, to be refused. */
    private Expression padded(Expression value, DataType declared) {
        if (declared.kind() != value.type().kind()
                || !declared.contains(type -> type instanceof BoundedStringType text && text.padded())) {
            return value;
        }
        if (declared instanceof BoundedStringType text) {
            Expression length = calls.call("greatest", Plans.integer(text.length()), calls.call("length", value));
            return calls.call("rpad", value, length);
        }
        if (declared instanceof ArrayType array) {
            return calls.transform(value, element -> padded(element, array.element()));
        }
        if (declared instanceof MapType map) {
            return calls.transformMap(value, key -> padded(key, map.key()), entry -> padded(entry, map.value()));
        }
        StructType struct = (StructType) value.type();
        List<Expression> fields = new ArrayList<>();
        for (String name : struct.names()) {
            Expression field = new Expression.Field(value, fields.size());
            fields.add(((StructType) declared)
                    .find(name)
                    .map(found -> padded(field, found.type()))
                    .orElse(field));
        }
        return Plans.choose(
                new Expression.IsNull(value), new Literal(null, struct), new Expression.MakeStruct(fields, struct));
    }
}
