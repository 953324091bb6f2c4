package io.deltajdbc.jdbc.parameter;

import io.deltajdbc.jdbc.value.Scalars;
import io.deltajdbc.jdbc.value.Times;
import io.deltajdbc.jdbc.value.ValueText;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.types.TypedValue;
import java.time.Instant;
import java.time.ZoneId;

/** Converts a parameter to the type that its caller named. */
final class TargetTypes {
    private TargetTypes() {}

    static TypedValue convert(TypedValue given, DataType target, ZoneId zone) {
        Object value = given.value();
        TypeKind kind = given.type().kind();
        if (value == null || kind == target.kind() || kind == TypeKind.VARIANT) {
            return given;
        }
        return switch (target.kind()) {
            case BOOLEAN -> new TypedValue(Scalars.toBoolean(value), target);
            case TINYINT -> new TypedValue((int) Scalars.toByte(value), target);
            case SMALLINT -> new TypedValue((int) Scalars.toShort(value), target);
            case INT -> new TypedValue(Scalars.toInt(value), target);
            case BIGINT -> new TypedValue(Scalars.toLong(value), target);
            case FLOAT -> new TypedValue(Scalars.toFloat(value), target);
            // Many callers take Types.FLOAT for Java's float, and widening would add digits to it.
            case DOUBLE -> kind == TypeKind.FLOAT ? given : new TypedValue(Scalars.toDouble(value), target);
            case DECIMAL -> ParameterValues.decimal(Scalars.toDecimal(value));
            case STRING -> new TypedValue(ValueText.of(value, given.type(), zone), target);
            case BINARY -> new TypedValue(Scalars.toBytes(value), target);
            case DATE -> new TypedValue(Times.toLocalDate(value, zone), target);
            case TIMESTAMP -> timestamp(Times.parseIfText(value), zone);
            default -> given;
        };
    }

    /** JDBC has one constant for both kinds of timestamp, so each stays what it is. */
    private static TypedValue timestamp(Object value, ZoneId zone) {
        return value instanceof Instant instant
                ? ParameterValues.instant(instant)
                : ParameterValues.wallClock(Times.toLocalDateTime(value, zone));
    }
}
