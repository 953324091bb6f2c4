package io.deltajdbc.write;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.math.BigInteger;

/** The values that an identity column hands out next: one for each row written, after its high-water mark. */
public record IdentityColumn(StructField field) {
    public static boolean isIdentity(StructField field) {
        return field.metadata().has(FieldKeys.IDENTITY_START);
    }

    /** A schema whose identity columns will not hand out again what they did under another. */
    public static StructType continuing(StructType schema, StructType other) {
        return schema.mapFields(field -> other.fields().stream()
                .filter(candidate -> isIdentity(field) && storedName(candidate).equalsIgnoreCase(storedName(field)))
                .flatMap(same -> same.metadata().number(FieldKeys.IDENTITY_HIGH_WATER_MARK).stream())
                .findFirst()
                .map(mark -> new IdentityColumn(field).reaching(mark))
                .orElse(field));
    }

    boolean takesValues() {
        return Boolean.TRUE.equals(field.metadata().entries().get(FieldKeys.IDENTITY_ALLOWS_INSERT));
    }

    /** The value for a row, counted from zero. */
    long value(long row) {
        BigInteger step = BigInteger.valueOf(step());
        BigInteger first = field.metadata()
                .number(FieldKeys.IDENTITY_HIGH_WATER_MARK)
                .map(mark -> BigInteger.valueOf(mark).add(step))
                .orElseGet(() -> BigInteger.valueOf(
                        field.metadata().number(FieldKeys.IDENTITY_START).orElseThrow()));
        BigInteger value = first.add(step.multiply(BigInteger.valueOf(row)));
        if (value.bitLength() >= Long.SIZE) {
            throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
                    "The identity column %s has run out of BIGINT values.", Names.quoteIfNeeded(field.name()));
        }
        return value.longValue();
    }

    /** {@link #value} for each row of a projection's input. */
    Expression values(FunctionCalls calls) {
        Expression row = calls.call("-", calls.rowNumber(), Plans.bigint(1));
        return calls.call("+", Plans.bigint(value(0)), calls.call("*", row, Plans.bigint(step())));
    }

    /** The field once so many rows, at least one, have had their values. */
    StructField after(long rows) {
        return reaching(value(rows - 1));
    }

    private StructField reaching(long mark) {
        long next = value(0);
        boolean advances = step() > 0 ? mark >= next : mark <= next;
        return advances ? field.withMetadata(field.metadata().with(FieldKeys.IDENTITY_HIGH_WATER_MARK, mark)) : field;
    }

    private static String storedName(StructField field) {
        return field.metadata().text(FieldKeys.PHYSICAL_NAME).orElse(field.name());
    }

    private long step() {
        return field.metadata().number(FieldKeys.IDENTITY_STEP).orElse(1L);
    }
}
