package io.deltajdbc.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.load.text.TextFile;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** The objects of a JSON file: one after another, on one line each or not, or in arrays. */
final class JsonRecords implements AutoCloseable {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    /** Reads the value at which the parser stands, and leaves the parser on that value's last token. */
    @FunctionalInterface
    interface ValueReader<T> {
        T read(JsonParser parser) throws IOException;
    }

    private final TextFile file;
    private final JsonParser parser;

    JsonRecords(TextFile file) {
        this.file = file;
        try {
            this.parser = FACTORY.createParser(file.open());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** Null at the end of the file. */
    <T> @Nullable T next(ValueReader<T> reader) {
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY
                            && parser.getParsingContext().getNestingDepth() == 1)) {
                token = parser.nextToken();
            }
            if (token != null && token != JsonToken.START_OBJECT) {
                throw bad("a row must be a JSON object.");
            }
            return token == null ? null : reader.read(parser);
        } catch (JsonProcessingException e) {
            throw bad("this is not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    DeltaException bad(String problem) {
        return ErrorCode.MALFORMED_FILE.exception(
                "%s, line %d: %s", file.name(), parser.currentTokenLocation().getLineNr(), problem);
    }

    static String compactText(JsonParser parser) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = FACTORY.createGenerator(text)) {
            int open = 0;
            do {
                JsonToken token = open == 0 ? parser.currentToken() : parser.nextToken();
                open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                generator.copyCurrentEventExact(parser);
            } while (open > 0);
        }
        return text.toString();
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
