package dev.saddleback.events;

import java.util.HexFormat;

/** A flat JSON object in ASCII. A JSON library would take longer to load than a small job takes to run. */
final class JsonLine {
    private final StringBuilder line = new StringBuilder();

    JsonLine(Event event) {
        line.append("{\"type\":\"").append(event.type()).append('"');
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
        return line.append(",\"").append(name).append("\":");
    }
}
