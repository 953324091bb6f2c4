package io.deltajdbc.types.variant;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.DecimalType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import org.apache.parquet.variant.VariantArrayBuilder;
import org.apache.parquet.variant.VariantBuilder;
import org.apache.parquet.variant.VariantObjectBuilder;
import org.jspecify.annotations.Nullable;

/** Encodes JSON text as a variant, by the rules of Spark's {@code parse_json} for numbers and repeated keys. */
public final class VariantParser {
    private static final JsonFactory JSON = new JsonFactory();

    private final JsonParser parser;

    private VariantParser(JsonParser parser) {
        this.parser = parser;
    }

    public static byte[] parse(String json) {
        try (JsonParser parser = JSON.createParser(json)) {
            VariantBuilder out = new VariantBuilder();
            new VariantParser(parser).value(out, parser.nextToken());
            return VariantEncoder.finish(out);
        } catch (JsonProcessingException e) {
            throw ErrorCode.BAD_VALUE.exception(
                    e, "The text of a VARIANT is not valid JSON: %s", e.getOriginalMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void value(VariantBuilder out, @Nullable JsonToken token) throws IOException {
        if (token == null) {
            throw new JsonParseException(parser, "it ends where a value should be.");
        }
        switch (token) {
            case START_OBJECT -> object(out);
            case START_ARRAY -> array(out);
            case VALUE_STRING -> out.appendString(parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(out, parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> out.appendBoolean(parser.getBooleanValue());
            case VALUE_NULL -> out.appendNull();
            default -> throw new JsonParseException(parser, "a value is missing.");
        }
    }

    private void object(VariantBuilder out) throws IOException {
        VariantObjectBuilder object = out.startObject();
        Set<String> names = new HashSet<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            if (!names.add(name)) {
                throw new JsonParseException(parser, "the key \"" + name + "\" appears twice in one object.");
            }
            object.appendKey(name);
            value(object, parser.nextToken());
        }
        out.endObject();
    }

    private void array(VariantBuilder out) throws IOException {
        VariantArrayBuilder array = out.startArray();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            value(array, token);
        }
        out.endArray();
    }

    private void number(VariantBuilder out, String text) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT
                && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
            VariantEncoder.appendInteger(out, parser.getLongValue());
            return;
        }
        if (text.indexOf('e') < 0 && text.indexOf('E') < 0) {
            BigDecimal decimal = new BigDecimal(text);
            if (Math.max(decimal.precision(), decimal.scale()) <= DecimalType.MAX_PRECISION) {
                VariantEncoder.appendDecimal(out, decimal);
                return;
            }
        }
        out.appendDouble(parser.getDoubleValue());
    }
}
