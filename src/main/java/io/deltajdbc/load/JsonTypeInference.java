package io.deltajdbc.load;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.io.IOException;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Infers Spark's type for one JSON path from the values that all rows have there. */
final class JsonTypeInference {
    private enum Kind {
        OBJECT,
        ARRAY,
        NUMBER,
        BOOLEAN,
        STRING
    }

    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private final Map<String, JsonTypeInference> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ColumnTypeInference numbers = ColumnTypeInference.inferring(List.of(NumberCellFormat.DECIMAL_POINT));
    private final StrayCells strings = new StrayCells();
    private long numberCount;
    private @Nullable JsonTypeInference elements;

    JsonTypeInference see(JsonParser parser, String file) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                kinds.add(Kind.OBJECT);
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    parser.nextToken();
                    fields.computeIfAbsent(name, unseen -> new JsonTypeInference())
                            .see(parser, file);
                }
            }
            case START_ARRAY -> {
                kinds.add(Kind.ARRAY);
                JsonTypeInference inside = elements == null ? new JsonTypeInference() : elements;
                elements = inside;
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    inside.see(parser, file);
                }
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                kinds.add(Kind.NUMBER);
                numbers.see(parser.getText());
                numberCount++;
            }
            case VALUE_TRUE, VALUE_FALSE -> kinds.add(Kind.BOOLEAN);
            case VALUE_STRING -> {
                kinds.add(Kind.STRING);
                strings.add(
                        strings.isEmpty() ? parser.getText() : "",
                        () -> file + ", line " + parser.currentTokenLocation().getLineNr());
            }
            default -> {}
        }
        return this;
    }

    /** Where values of several kinds meet, or only nulls and empty objects, their text is kept. */
    DataType type() {
        if (kinds.equals(Set.of(Kind.OBJECT)) && !fields.isEmpty()) {
            return struct();
        }
        if (kinds.equals(Set.of(Kind.ARRAY)) && elements != null) {
            return new ArrayType(elements.type());
        }
        if (kinds.equals(Set.of(Kind.NUMBER))) {
            return numberType();
        }
        return kinds.equals(Set.of(Kind.BOOLEAN)) ? PrimitiveType.BOOLEAN : PrimitiveType.STRING;
    }

    /** Warns of each place, this one or below, where a few strings stand among numbers. */
    void warnOfStrayCells(List<String> path) {
        if (kinds.equals(Set.of(Kind.NUMBER, Kind.STRING))) {
            strings.warn(String.join(".", path), numberType(), numberCount);
        }
        fields.forEach((name, field) -> field.warnOfStrayCells(Names.append(path, name)));
        if (elements != null) {
            elements.warnOfStrayCells(path);
        }
    }

    private DataType numberType() {
        DataType type = numbers.candidates().isEmpty()
                ? PrimitiveType.STRING
                : numbers.candidates().get(0).type();
        return type == PrimitiveType.INT ? PrimitiveType.BIGINT : type;
    }

    StructType struct() {
        return new StructType(fields.entrySet().stream()
                .map(field -> new StructField(field.getKey(), field.getValue().type()))
                .sorted(Comparator.comparing(StructField::name))
                .toList());
    }
}
