package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The sets of one RHS, RANGES or BOUNDS section. The format means several sets as alternatives, of which the first
 * counts, but some writers give each line a name of its own. So a later set counts unless it overlaps an earlier one.
 */
final class NamedSets {
    private record Named(Place place, Map<Long, Double> values) {}

    private final String section;
    private final Map<String, Named> sets = new LinkedHashMap<>();

    NamedSets(String section) {
        this.section = section;
    }

    /** The values, by {@link Position}, of the set with this name in capitals. */
    Map<Long, Double> values(String name, Place place) {
        sets.putIfAbsent(name, new Named(place, new LinkedHashMap<>()));
        return Objects.requireNonNull(sets.get(name)).values();
    }

    Set<String> names() {
        return sets.keySet();
    }

    void addTo(Map<Long, Double> values, List<String> notes) {
        List<String> joined = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        Place last = Place.NOWHERE;
        for (Map.Entry<String, Named> set : sets.entrySet()) {
            last = set.getValue().place();
            if (Collections.disjoint(values.keySet(), set.getValue().values().keySet())) {
                values.putAll(set.getValue().values());
                joined.add(set.getKey());
            } else {
                ignored.add(set.getKey());
            }
        }
        if (sets.size() > 1) {
            notes.add(last.label() + ": " + section + " has several sets. Used: " + Words.list(joined) + "."
                    + (ignored.isEmpty() ? "" : " Ignored as alternatives: " + Words.list(ignored) + "."));
        }
    }
}
