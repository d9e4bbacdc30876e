package dev.saddleback.formats.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A JSON file as people write it: comments, trailing commas and typographic quotes are read. */
final class JsonInput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    /** Reads one member of an object, from the first token of its value to the last. */
    interface MemberReader {
        void read(JsonInput input, String name, Place place) throws IOException;
    }

    private final Source source;
    private final JsonParser parser;

    private JsonInput(Source source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    /**
     * Reads a file that holds one object.
     *
     * @param example a small valid file, for messages
     */
    static void read(Source source, String example, MemberReader members) {
        try (JsonParser parser = FACTORY.createParser(straightened(source.text()))) {
            JsonInput input = new JsonInput(source, parser);
            if (input.next() != JsonToken.START_OBJECT) {
                throw (source.text().isBlank() ? source.whole() : input.place())
                        .error("The file must hold a JSON object, such as " + example + ".");
            }
            input.members(members);
            if (input.next() != JsonToken.NOT_AVAILABLE) {
                throw input.place().error("More follows the closing }. The file must hold one object.");
            }
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw (at == null ? source.whole() : source.at(at.getLineNr(), at.getColumnNr()))
                    .error("This is not valid JSON: " + cause(e) + ". A valid file looks like " + example + ".");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String straightened(String text) {
        return text.replace('\u201C', '"').replace('\u201D', '"').replace('\u201E', '"');
    }

    /** Jackson's message without its advice to programmers. */
    private static String cause(JsonProcessingException e) {
        return e.getOriginalMessage()
                .replaceAll("(?s)( \\(start marker| \\(for \\w+ starting|: enable `|, from `).*", "");
    }

    /** Reads the members of the object that starts at the current token. */
    void members(MemberReader reader) throws IOException {
        while (next() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            Place place = place();
            next();
            reader.read(this, name, place);
        }
    }

    /** Moves on; gives {@link JsonToken#NOT_AVAILABLE} at the end of the file. */
    JsonToken next() throws IOException {
        JsonToken token = parser.nextToken();
        if (parser.getParsingContext().getNestingDepth() > Parsing.NESTING_LIMIT) {
            throw place().error("This is nested past the limit of " + Parsing.NESTING_LIMIT + " levels.");
        }
        return token == null ? JsonToken.NOT_AVAILABLE : token;
    }

    JsonToken token() {
        return parser.currentToken();
    }

    String text() throws IOException {
        return parser.getText();
    }

    void skip() throws IOException {
        parser.skipChildren();
    }

    /** The current value, which must be a finite number or one in quotes. */
    double number(String name) throws IOException {
        double value = Decimals.parse(text().strip());
        if (!Double.isFinite(value)) {
            throw place().error(name + " needs a finite number, not " + Words.quote(text()) + ".");
        }
        return value;
    }

    Place place() {
        JsonLocation at = parser.currentTokenLocation();
        return source.at(at.getLineNr(), at.getColumnNr());
    }
}
