package io.deltajdbc.write;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.commit.HighWaterMarks;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.math.BigInteger;
import java.util.Optional;

/** The values that an identity column hands out next: one for each row written, after its high-water mark. */
public record IdentityColumn(StructField field) {
    public static boolean isIdentity(StructField field) {
        return field.metadata().has(FieldKeys.IDENTITY_START);
    }

    /** A schema whose identity columns will not hand out again what they did under another. */
    public static StructType continuing(StructType schema, StructType other) {
        return schema.mapFields(field -> HighWaterMarks.find(other, field)
                .filter(same -> isIdentity(field))
                .map(same ->
                        new IdentityColumn(field).past(new IdentityColumn(same)).field())
                .orElse(field));
    }

    boolean takesValues() {
        return Boolean.TRUE.equals(field.metadata().entries().get(FieldKeys.IDENTITY_ALLOWS_INSERT));
    }

    /** The value for a row, counted from zero. */
    public long value(long row) {
        BigInteger value = first().add(BigInteger.valueOf(step()).multiply(BigInteger.valueOf(row)));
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

    /** How many of the values are not beyond the given one. */
    public long countUntil(long last) {
        BigInteger step = BigInteger.valueOf(step());
        BigInteger count = BigInteger.valueOf(last).subtract(first()).add(step).divide(step);
        return count.max(BigInteger.ZERO)
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    /** How many values there are before BIGINT runs out. */
    public long remaining() {
        return countUntil(limit());
    }

    /** The column once so many rows have had their values. */
    public IdentityColumn after(long rows) {
        return rows == 0 ? this : withMark(value(rows - 1));
    }

    /** The column without the values that another has left behind. */
    public IdentityColumn past(IdentityColumn other) {
        return other.mark()
                .filter(mark -> countUntil(mark) > 0)
                .map(this::withMark)
                .orElse(this);
    }

    /** The column before it has handed out any value. */
    public IdentityColumn restarted() {
        return new IdentityColumn(field.withMetadata(field.metadata().without(FieldKeys.IDENTITY_HIGH_WATER_MARK)));
    }

    /** The end of BIGINT's range that the values move towards. */
    long limit() {
        return ascends() ? Long.MAX_VALUE : Long.MIN_VALUE;
    }

    boolean ascends() {
        return step() > 0;
    }

    private IdentityColumn withMark(long mark) {
        return new IdentityColumn(field.withMetadata(field.metadata().with(FieldKeys.IDENTITY_HIGH_WATER_MARK, mark)));
    }

    private BigInteger first() {
        return mark().map(mark -> BigInteger.valueOf(mark).add(BigInteger.valueOf(step())))
                .orElseGet(() -> BigInteger.valueOf(
                        field.metadata().number(FieldKeys.IDENTITY_START).orElseThrow()));
    }

    private Optional<Long> mark() {
        return field.metadata().number(FieldKeys.IDENTITY_HIGH_WATER_MARK);
    }

    private long step() {
        return field.metadata().number(FieldKeys.IDENTITY_STEP).orElse(1L);
    }
}
