package dev.saddleback.events;

import java.util.HexFormat;
import java.util.List;

/** A JSON object in ASCII. A JSON library would take longer to load than a small job takes to run. */
final class JsonLine {
    private final StringBuilder line = new StringBuilder();

    JsonLine() {}

    JsonLine(Event event) {
        text("type", event.type());
    }

    JsonLine objects(String name, List<String> objects) {
        field(name).append('[').append(String.join(",", objects)).append(']');
        return this;
    }

    JsonLine count(String name, long value) {
        field(name).append(value);
        return this;
    }

    JsonLine flag(String name, boolean value) {
        field(name).append(value);
        return this;
    }

    JsonLine number(String name, double value) {
        field(name).append(Double.isFinite(value) ? Double.toString(value) : "null");
        return this;
    }

    JsonLine text(String name, String value) {
        field(name).append('"');
        for (int k = 0; k < value.length(); k++) {
            char letter = value.charAt(k);
            if (letter == '"' || letter == '\\') {
                line.append('\\').append(letter);
            } else if (letter < ' ' || letter > '~') {
                line.append("\\u").append(HexFormat.of().toHexDigits(letter));
            } else {
                line.append(letter);
            }
        }
        line.append('"');
        return this;
    }

    String end() {
        return line + "}";
    }

    private StringBuilder field(String name) {
        return line.append(line.isEmpty() ? "{\"" : ",\"").append(name).append("\":");
    }
}
