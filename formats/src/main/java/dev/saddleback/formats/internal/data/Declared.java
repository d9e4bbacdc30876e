package dev.saddleback.formats.internal.data;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.List;
import java.util.Map;

/**
 * What a reader of data has to know of a name in the model.
 *
 * @param axes for each subscript, the name of its set, or an empty one
 * @param dimension the number of parts of a set's members
 */
public record Declared(Kind kind, List<String> axes, int dimension) {
    public enum Kind {
        SET,
        NUMBER,
        SYMBOLIC,
        RANDOM
    }

    public int arity() {
        return axes.size();
    }

    /** The declaration of a name that data is given for. */
    public static Declared find(Map<String, Declared> all, String name, Place place) {
        Declared declared = all.get(name);
        if (declared == null) {
            throw place.error("The model has no param " + Words.quote(name) + "." + Spelling.suggest(name, all.keySet())
                    + (all.isEmpty() ? " It has none at all." : " It has " + Words.list(all.keySet()) + "."));
        }
        return declared;
    }
}
