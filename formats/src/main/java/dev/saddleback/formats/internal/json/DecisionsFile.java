package dev.saddleback.formats.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reads the first-stage decisions out of a result. */
public final class DecisionsFile {
    private static final String EXAMPLE = "{\"variables\": {\"x[1]\": 0.5}}";

    private DecisionsFile() {}

    public static Map<String, Double> duals(Source source) {
        Map<String, Double> duals = new LinkedHashMap<>();
        JsonInput.read(source, EXAMPLE, (input, member, place) -> {
            if (member.equals("duals") && input.token() == JsonToken.START_OBJECT) {
                input.members((inner, name, at) -> {
                    if (inner.token() != JsonToken.VALUE_NULL) {
                        duals.put(Words.printable(name), inner.number(name));
                    }
                });
            } else {
                input.skip();
            }
        });
        return Collections.unmodifiableMap(duals);
    }

    public static Map<String, Double> read(Source source) {
        Map<String, Double> decisions = new LinkedHashMap<>();
        Set<String> found = new HashSet<>();
        JsonInput.read(source, EXAMPLE, (input, member, place) -> {
            if (member.equals("format") && input.number(member) != ResultJson.FORMAT) {
                throw input.place()
                        .error("This result has format " + input.text()
                                + ", and this version of Saddleback reads format " + ResultJson.FORMAT + ".");
            }
            if (member.equals("variables") && input.token() == JsonToken.START_OBJECT) {
                found.add(member);
                input.members((inner, name, at) -> decisions.put(Words.printable(name), inner.number(name)));
            } else {
                input.skip();
            }
        });
        if (found.isEmpty()) {
            throw source.whole()
                    .error("The file has no \"variables\". Use what Results.toJson wrote, or a file like " + EXAMPLE
                            + ".");
        }
        return Collections.unmodifiableMap(decisions);
    }
}
