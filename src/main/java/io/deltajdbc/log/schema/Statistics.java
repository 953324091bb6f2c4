package io.deltajdbc.log.schema;

import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.schema.StatisticsScan.Found;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file's statistics, as the log keeps them. They are parsed a column at a time; what cannot be parsed is unknown.
 *
 * <p>Other writers' statistics can be wrong. They may rule a file out, but only those that are {@link #isOwn} may prove
 * anything about its rows.
 */
public final class Statistics {
    public static final Statistics NONE = new Statistics("", false);

    static final String ROWS = "numRecords";
    static final String MINIMA = "minValues";
    static final String MAXIMA = "maxValues";
    static final String NULLS = "nullCount";
    static final String TIGHT = "tightBounds";
    private static final int COLUMNS_REMEMBERED = 4;
    private static final long UNKNOWN = -1;
    private static final long UNREAD = -2;

    private record Remembered(
            LeafColumn column, Bounds bounds, @Nullable Remembered next) {
        @Nullable
        Remembered first(int count) {
            return count == 0 ? null : new Remembered(column, bounds, next == null ? null : next.first(count - 1));
        }
    }

    private final String json;
    private final boolean own;
    private volatile long rowCount = UNREAD;
    // Threads may overwrite each other's additions, which only costs parsing again.
    private volatile @Nullable Remembered remembered;

    private Statistics(String json, boolean own) {
        this.json = json;
        this.own = own;
    }

    public static Statistics ofJson(@Nullable String json) {
        return json == null || json.isEmpty() ? NONE : new Statistics(json, false);
    }

    /** The statistics of a new file, from its exact bounds. They are shortened and rounded here, as Delta does. */
    public static Statistics of(long rowCount, Map<LeafColumn, Bounds> columns) {
        JsonObject all = new JsonObject().with(ROWS, rowCount);
        columns.forEach((column, bounds) -> put(all, MINIMA, column, BoundText.writeMinimum(bounds.minimum())));
        columns.forEach((column, bounds) -> put(all, MAXIMA, column, BoundText.writeMaximum(bounds.maximum())));
        columns.forEach((column, bounds) -> put(all, NULLS, column, bounds.nullCount()));
        return new Statistics(Json.write(all), false);
    }

    /** The same, known to be what this driver computed for a file that it wrote. */
    public Statistics asOwn() {
        return new Statistics(json, true);
    }

    public boolean isOwn() {
        return own;
    }

    public Optional<String> json() {
        return json.isEmpty() ? Optional.empty() : Optional.of(json);
    }

    /** The rows in the Parquet file, deleted ones included. */
    public OptionalLong rowCount() {
        if (rowCount == UNREAD) {
            scan(List.of());
        }
        long rows = rowCount;
        return rows < 0 ? OptionalLong.empty() : OptionalLong.of(rows);
    }

    /**
     * Bounds that are safe to rely on: they allow for the ways in which writers cut and round them, and leave out what
     * other writers get wrong. Only NaN, which some writers overlook, may lie above the maximum.
     */
    public Bounds bounds(LeafColumn column) {
        Remembered known = remembered;
        for (Remembered entry = known; entry != null; entry = entry.next()) {
            if (entry.column().equals(column)) {
                return entry.bounds();
            }
        }
        if (json.isEmpty()) {
            return Bounds.UNKNOWN;
        }
        Bounds bounds = readBounds(column);
        remembered = new Remembered(column, bounds, known == null ? null : known.first(COLUMNS_REMEMBERED - 1));
        return bounds;
    }

    /** The same {@link #bounds}, without keeping them for the next call. */
    public Bounds readBounds(LeafColumn column) {
        Bounds found = written(scan(column.physicalPath()), column);
        Bounds written = own ? found : ForeignBounds.reliablePart(found, column.type());
        return new Bounds(
                BoundText.safeMinimum(written.minimum(), column.type()),
                BoundText.safeMaximum(written.maximum(), column.type()),
                written.nullCount());
    }

    /** False if the minima and maxima may be those of rows that have been deleted since. */
    public boolean isTight() {
        return !json.contains(TIGHT) || !Objects.equals(scan(List.of()).tight(), false);
    }

    /** For a file that has lost rows to a deletion vector. */
    public Statistics widened(long rows) {
        return new Statistics(Json.write(parseAll().with(ROWS, rows).with(TIGHT, false)), own);
    }

    public Statistics withRowCount(long rows) {
        return new Statistics(Json.write(parseAll().with(ROWS, rows)), own);
    }

    /** The type of {@link #asStruct}, which is a checkpoint's {@code stats_parsed}. Its order is that of the JSON. */
    public static StructType structType(List<LeafColumn> columns) {
        List<StructField> fields = new ArrayList<>(List.of(new StructField(ROWS, PrimitiveType.BIGINT)));
        List<LeafColumn> ordered =
                columns.stream().filter(LeafColumn::isOrdered).toList();
        if (!ordered.isEmpty()) {
            fields.add(new StructField(MINIMA, nest(ordered, 0, LeafColumn::type)));
            fields.add(new StructField(MAXIMA, nest(ordered, 0, LeafColumn::type)));
        }
        if (!columns.isEmpty()) {
            fields.add(new StructField(NULLS, nest(columns, 0, column -> PrimitiveType.BIGINT)));
        }
        fields.add(new StructField(TIGHT, PrimitiveType.BOOLEAN));
        return new StructType(fields);
    }

    /** The statistics as they were written, with each value in its column's type. */
    public JsonObject asStruct(List<LeafColumn> columns) {
        JsonObject all = parseAll();
        JsonObject struct = new JsonObject()
                .with(ROWS, all.fields().get(ROWS))
                .with(TIGHT, all.fields().get(TIGHT));
        for (LeafColumn column : columns) {
            Bounds bounds = written(
                    new Found(
                            null, null, find(all, MINIMA, column), find(all, MAXIMA, column), find(all, NULLS, column)),
                    column);
            put(struct, MINIMA, column, bounds.minimum());
            put(struct, MAXIMA, column, bounds.maximum());
            put(struct, NULLS, column, bounds.nullCount());
        }
        return struct;
    }

    @Override
    public String toString() {
        return json;
    }

    private Found scan(List<String> physicalPath) {
        Found found = json.isEmpty() ? Found.NOTHING : StatisticsScan.of(json, physicalPath);
        rowCount = found.rows() instanceof Long rows && rows >= 0 ? rows : UNKNOWN;
        return found;
    }

    private JsonObject parseAll() {
        try {
            return json.isEmpty() ? new JsonObject() : JsonObject.of(Json.parse(json));
        } catch (IllegalArgumentException e) {
            return new JsonObject();
        }
    }

    private static Bounds written(Found found, LeafColumn column) {
        return new Bounds(
                BoundText.read(found.minimum(), column.type(), RoundingMode.FLOOR),
                BoundText.read(found.maximum(), column.type(), RoundingMode.CEILING),
                found.nulls() instanceof Long nulls && nulls >= 0 ? nulls : null);
    }

    private static @Nullable Object find(JsonObject all, String section, LeafColumn column) {
        Object value = all.fields().get(section);
        for (String name : column.physicalPath()) {
            value = value instanceof Map<?, ?> fields ? fields.get(name) : null;
        }
        return value;
    }

    private static void put(JsonObject all, String section, LeafColumn column, @Nullable Object value) {
        if (value != null) {
            JsonObject parent = all;
            String name = section;
            for (String next : column.physicalPath()) {
                parent = JsonObject.of(parent.fields().computeIfAbsent(name, unused -> new LinkedHashMap<>()));
                name = next;
            }
            parent.with(name, value);
        }
    }

    private static DataType nest(List<LeafColumn> columns, int depth, Function<LeafColumn, DataType> leafType) {
        if (columns.get(0).physicalPath().size() == depth) {
            return leafType.apply(columns.get(0));
        }
        List<StructField> fields = new ArrayList<>();
        columns.stream()
                .collect(Collectors.groupingBy(
                        column -> column.physicalPath().get(depth), LinkedHashMap::new, Collectors.toList()))
                .forEach((name, inside) -> fields.add(new StructField(name, nest(inside, depth + 1, leafType))));
        return new StructType(fields);
    }
}
