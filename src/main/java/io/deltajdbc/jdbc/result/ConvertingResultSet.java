package io.deltajdbc.jdbc.result;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.jdbc.edge.Edge;
import io.deltajdbc.jdbc.value.MemoryBlob;
import io.deltajdbc.jdbc.value.MemoryClob;
import io.deltajdbc.jdbc.value.Scalars;
import io.deltajdbc.jdbc.value.ValueText;
import io.deltajdbc.types.DataType;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The getters by position. A cell that already has the class asked for is returned without further work. */
abstract class ConvertingResultSet extends LabelledResultSet {
    /** The current row's value in the driver's own form. */
    abstract @Nullable Object cell(int column) throws SQLException;

    /** Only called for a position that {@link #cell} has accepted. */
    abstract ResultColumn column(int column);

    abstract ZoneId zone();

    @Override
    public final @Nullable String getString(int column) throws SQLException {
        Object value = cell(column);
        return value == null || value instanceof String
                ? (String) value
                : convert(column, value, cell -> ValueText.of(cell, type(column), zone()));
    }

    @Override
    public final boolean getBoolean(int column) throws SQLException {
        Object value = cell(column);
        return value instanceof Boolean truth ? truth : value != null && convert(column, value, Scalars::toBoolean);
    }

    @Override
    public final byte getByte(int column) throws SQLException {
        Object value = cell(column);
        return value == null ? 0 : convert(column, value, Scalars::toByte);
    }

    @Override
    public final short getShort(int column) throws SQLException {
        Object value = cell(column);
        return value == null ? 0 : convert(column, value, Scalars::toShort);
    }

    @Override
    public final int getInt(int column) throws SQLException {
        Object value = cell(column);
        if (value instanceof Integer number) {
            return number;
        }
        return value == null ? 0 : convert(column, value, Scalars::toInt);
    }

    @Override
    public final long getLong(int column) throws SQLException {
        Object value = cell(column);
        if (value instanceof Long number) {
            return number;
        }
        return value == null ? 0 : convert(column, value, Scalars::toLong);
    }

    @Override
    public final float getFloat(int column) throws SQLException {
        Object value = cell(column);
        if (value instanceof Float number) {
            return number;
        }
        return value == null ? 0 : convert(column, value, Scalars::toFloat);
    }

    @Override
    public final double getDouble(int column) throws SQLException {
        Object value = cell(column);
        if (value instanceof Double number) {
            return number;
        }
        return value == null ? 0 : convert(column, value, Scalars::toDouble);
    }

    @Override
    public final @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
        Object value = cell(column);
        return value == null || value instanceof BigDecimal
                ? (BigDecimal) value
                : convert(column, value, Scalars::toDecimal);
    }

    @Deprecated
    @Override
    public final @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
        return read(column, value -> Scalars.toDecimal(value).setScale(scale, RoundingMode.HALF_UP));
    }

    @Override
    public final byte @Nullable [] getBytes(int column) throws SQLException {
        return read(column, Scalars::toBytes);
    }

    @Override
    public final @Nullable Date getDate(int column) throws SQLException {
        return getDate(column, null);
    }

    @Override
    public final @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
        return read(column, value -> JdbcObjects.date(value, calendar, zone()));
    }

    @Override
    public final @Nullable Time getTime(int column) throws SQLException {
        return getTime(column, null);
    }

    @Override
    public final @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
        return read(column, value -> JdbcObjects.timeOfDay(value, calendar, zone()));
    }

    @Override
    public final @Nullable Timestamp getTimestamp(int column) throws SQLException {
        return getTimestamp(column, null);
    }

    @Override
    public final @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar) throws SQLException {
        return read(column, value -> JdbcObjects.timestamp(value, calendar));
    }

    @Override
    public final @Nullable Object getObject(int column) throws SQLException {
        Object value = cell(column);
        try {
            return JdbcObjects.standard(value, type(column), zone());
        } catch (RuntimeException failure) {
            throw failure(column, failure);
        }
    }

    @Override
    public final <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
        Edge.required(type, "class");
        if (type == Blob.class) {
            return type.cast(getBlob(column));
        }
        if (type == Clob.class || type == NClob.class) {
            return type.cast(getClob(column));
        }
        if (type == InputStream.class) {
            return type.cast(getBinaryStream(column));
        }
        if (type == Reader.class) {
            return type.cast(getCharacterStream(column));
        }
        return read(column, value -> JdbcObjects.as(type, value, type(column), zone()));
    }

    @Override
    public final @Nullable Object getObject(int column, @Nullable Map<String, Class<?>> typeMap) throws SQLException {
        TypeMaps.requireEmpty(typeMap);
        return getObject(column);
    }

    @Override
    public final @Nullable Array getArray(int column) throws SQLException {
        return getObject(column, Array.class);
    }

    @Override
    public final @Nullable Blob getBlob(int column) throws SQLException {
        byte[] bytes = getBytes(column);
        return bytes == null ? null : new MemoryBlob(bytes);
    }

    @Override
    public final @Nullable Clob getClob(int column) throws SQLException {
        return getNClob(column);
    }

    @Override
    public final @Nullable InputStream getBinaryStream(int column) throws SQLException {
        byte[] bytes = getBytes(column);
        return bytes == null ? null : new ByteArrayInputStream(bytes);
    }

    @Override
    public final @Nullable InputStream getAsciiStream(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Deprecated
    @Override
    public final @Nullable InputStream getUnicodeStream(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_16BE));
    }

    @Override
    public final @Nullable Reader getCharacterStream(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : new StringReader(text);
    }

    @Override
    public final @Nullable String getNString(int column) throws SQLException {
        return getString(column);
    }

    @Override
    public final @Nullable Reader getNCharacterStream(int column) throws SQLException {
        return getCharacterStream(column);
    }

    @Override
    public final @Nullable URL getURL(int column) throws SQLException {
        return read(column, value -> {
            try {
                return URI.create(value.toString()).toURL();
            } catch (MalformedURLException | IllegalArgumentException malformed) {
                throw Scalars.notConvertible(value, "a URL");
            }
        });
    }

    @Override
    public final @Nullable NClob getNClob(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : new MemoryClob(text);
    }

    @Override
    public final SQLXML getSQLXML(int column) throws SQLException {
        throw Edge.unsupported("SQLXML", "Use getString.");
    }

    @Override
    public final Ref getRef(int column) throws SQLException {
        throw Edge.unsupported("REF", "Delta has no such type.");
    }

    @Override
    public final RowId getRowId(int column) throws SQLException {
        throw Edge.unsupported("ROWID", "Delta has no such type.");
    }

    private DataType type(int column) {
        return column(column).type();
    }

    private <T> @Nullable T read(int column, Function<Object, T> conversion) throws SQLException {
        Object value = cell(column);
        return value == null ? null : convert(column, value, conversion);
    }

    private <T> T convert(int column, Object value, Function<Object, T> conversion) throws SQLException {
        try {
            return conversion.apply(value);
        } catch (RuntimeException failure) {
            throw failure(column, failure);
        }
    }

    private SQLException failure(int column, RuntimeException failure) {
        return Edge.translate(
                failure instanceof DeltaException known
                        ? known.code()
                                .exception(
                                        "Column `%s` (%s): %s",
                                        column(column).label(), type(column), known.getMessage())
                        : failure);
    }
}
