package dev.saddleback.formats.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.GivenValue;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads the values that a JSON file gives to parameters. */
public final class JsonData {
    private final List<GivenValue> assignments = new ArrayList<>();

    private JsonData() {}

    public static List<Given> read(Source source) {
        JsonData file = new JsonData();
        JsonInput.read(
                source,
                "{\"limit\": 25, \"cost\": [1.5, 2]}",
                (input, name, place) -> file.assign(input, name, "", place));
        // The members of an object have no order, so single entries refine a whole list wherever they stand.
        file.assignments.sort(Comparator.comparing(GivenValue::isEntry));
        return List.copyOf(file.assignments);
    }

    /** The keys of an inner object are subscripts. */
    private void assign(JsonInput input, String name, String subscripts, Place place) throws IOException {
        if (input.token() == JsonToken.START_OBJECT) {
            String before = subscripts.isEmpty() ? "" : subscripts + ",";
            input.members((inner, key, at) -> assign(inner, name, before + key, at));
        } else {
            String target = subscripts.isEmpty() ? name : name + "[" + subscripts + "]";
            assignments.add(new GivenValue(place, target, value(input, target)));
        }
    }

    private static Expr value(JsonInput input, String target) throws IOException {
        Place place = input.place();
        if (input.token() == JsonToken.START_ARRAY) {
            List<Expr> items = new ArrayList<>();
            while (input.next() != JsonToken.END_ARRAY) {
                items.add(value(input, target));
            }
            return new Expr.Items(place, items);
        }
        if (input.token() == JsonToken.VALUE_STRING
                && Double.isNaN(Decimals.parse(input.text().strip()))) {
            return new Expr.Quoted(place, Words.printable(input.text()));
        }
        return new Expr.Literal(place, input.number(target));
    }
}
