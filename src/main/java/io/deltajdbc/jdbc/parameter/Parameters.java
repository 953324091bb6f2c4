package io.deltajdbc.jdbc.parameter;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.jdbc.value.SqlType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypedValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that are set on a prepared statement. Positions count from one. */
public final class Parameters {
    private final @Nullable TypedValue[] values;
    private final Supplier<List<DataType>> inference;
    private @Nullable List<DataType> expected;

    /** @param inference gives the type that each parameter's place expects, or VOID; it is asked late and once */
    public Parameters(int count, Supplier<List<DataType>> inference) {
        this.values = new TypedValue[count];
        this.inference = inference;
    }

    public void set(int position, @Nullable Object value, @Nullable Calendar calendar) throws SQLException {
        int index = index(position);
        // A value that is refused must not leave the one before it in place.
        values[index] = null;
        try {
            TypedValue settled = value == null ? null : ParameterValues.ofSettledClass(value);
            values[index] = settled != null
                    ? settled
                    : ParameterValues.of(value, expected().get(index), calendar);
        } catch (IOException | RuntimeException | VirtualMachineError failure) {
            throw refusal(position, failure);
        }
    }

    /**
     * Sets the value converted to a constant of {@link java.sql.Types}.
     *
     * @param zone gives an instant its date and text, except to the legacy classes, which show the JVM's
     */
    public void setAs(int position, @Nullable Object value, int sqlType, ZoneId zone) throws SQLException {
        set(position, value, null);
        TypedValue given = Objects.requireNonNull(values[position - 1]);
        DataType target = SqlType.typeOf(sqlType);
        values[position - 1] = null;
        try {
            // Callers often name a type at random for a null, so the place's own type comes first.
            values[position - 1] = given.type() == PrimitiveType.VOID
                    ? new TypedValue(null, target)
                    : TargetTypes.convert(
                            given, target, value instanceof java.util.Date ? ZoneId.systemDefault() : zone);
        } catch (RuntimeException failure) {
            throw refusal(position, failure);
        }
    }

    public static @Nullable String read(@Nullable Reader reader, long length) throws SQLException {
        return reader == null ? null : Edge.call(() -> Streams.text(reader, length));
    }

    public static byte @Nullable [] read(@Nullable InputStream stream, long length) throws SQLException {
        return stream == null ? null : Edge.call(() -> Streams.bytes(stream, length));
    }

    public void clear() {
        Arrays.fill(values, null);
    }

    /** A copy of the values, all of which must be set. */
    public List<TypedValue> values() throws SQLException {
        for (int index = 0; index < values.length; index++) {
            if (values[index] == null) {
                throw ErrorCode.PARAMETER_NOT_SET
                        .exception(
                                "Parameter %d of %d has no value. Set it, with setNull if need be.",
                                index + 1, values.length)
                        .toSqlException();
            }
        }
        return List.of(values);
    }

    public ParameterMetaData metaData() throws SQLException {
        return new DeltaParameterMetaData(Edge.call(this::expected));
    }

    private List<DataType> expected() {
        if (expected == null) {
            expected = values.length == 0 ? List.of() : inference.get();
        }
        return expected;
    }

    private int index(int position) throws SQLException {
        return Edge.index(position, values.length, "parameter");
    }

    private static SQLException refusal(int position, Throwable failure) {
        return Edge.translate(
                failure instanceof DeltaException known
                        ? known.code().exception("Parameter %d: %s", position, known.getMessage())
                        : failure);
    }
}
