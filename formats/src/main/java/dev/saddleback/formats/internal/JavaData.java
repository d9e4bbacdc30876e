package dev.saddleback.formats.internal;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the values that Java code gives to parameters. */
public final class JavaData {
    private JavaData() {}

    public static List<Given> read(Map<String, ?> data) {
        List<GivenValue> assignments = new ArrayList<>();
        for (Map.Entry<String, ?> entry : data.entrySet()) {
            assignments.add(new GivenValue(Place.NOWHERE, entry.getKey(), value(entry.getKey(), entry.getValue(), 0)));
        }
        // A map has no order, so single entries refine a whole list wherever they stand.
        assignments.sort(Comparator.comparing(GivenValue::isEntry));
        return List.copyOf(assignments);
    }

    private static Expr value(String name, @Nullable Object value, int depth) {
        if (depth > Parsing.NESTING_LIMIT) {
            throw Place.NOWHERE.error(name + " is nested past the limit of " + Parsing.NESTING_LIMIT + " levels.");
        }
        if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
            return new Expr.Literal(Place.NOWHERE, number.doubleValue());
        }
        if (value instanceof String text) {
            return new Expr.Quoted(Place.NOWHERE, Words.printable(Typography.plain(text)));
        }
        Object sequence = value instanceof Collection<?> collection ? collection.toArray() : value;
        if (sequence == null || !sequence.getClass().isArray()) {
            throw Place.NOWHERE.error(name + " needs numbers or lists of them, not " + Words.quote("" + value) + ".");
        }
        List<Expr> items = new ArrayList<>();
        for (int k = 0; k < Array.getLength(sequence); k++) {
            items.add(value(name, Array.get(sequence, k), depth + 1));
        }
        return new Expr.Items(Place.NOWHERE, items);
    }
}
