package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.data.GivenValue;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Finds the entries of one family that data means, and refuses those that its declaration does not have. */
final class Subscripts {
    private final Family family;
    private final Evaluator evaluator;
    private final Indices indices;
    private final MemberCodes members;

    /** Every entry by its {@link Typography#key}. Only a name with commas or odd spaces needs it. */
    private final Map<String, long[]> byName = new HashMap<>();

    Subscripts(Family family, Evaluator evaluator, MemberCodes members) {
        this.family = family;
        this.evaluator = evaluator;
        this.indices = evaluator.indices();
        this.members = members;
    }

    /** @param loose whether a member may be spelt otherwise, as in a table */
    long[] of(Object[] cells, boolean loose, Supplier<Place> place) {
        long[] key = codes(cells);
        if (indices.bind(family.indexing(), key)) {
            return key;
        }
        long[] alike = members.alike(key);
        if (loose && indices.bind(family.indexing(), alike)) {
            return alike;
        }
        throw place.get()
                .error("The model has no " + members.label(family.name(), key) + ". "
                        + evaluator.entries().whyOutside(family, key));
    }

    /** Of a target such as {@code d[2,wheat]}. */
    long[] of(GivenValue value) {
        String target = value.target();
        long[] key =
                codes(target.substring(target.indexOf('[') + 1, Math.max(target.indexOf('[') + 1, target.length() - 1))
                        .split(",", -1));
        boolean fits = key.length == family.arity() && target.endsWith("]");
        for (long[] guess : fits ? List.of(key, members.alike(key)) : List.<long[]>of()) {
            if (Typography.key(members.label(family.name(), guess)).equals(target)
                    && indices.bind(family.indexing(), guess)) {
                return guess;
            }
        }
        if (byName.isEmpty()) {
            indices.forEach(family.indexing(), () -> {
                long[] entry = indices.key(family.indexing());
                byName.putIfAbsent(Typography.key(members.label(family.name(), entry)), entry);
            });
        }
        long[] found = byName.get(target);
        if (found == null) {
            throw value.place()
                    .error("The model has no " + target + ". "
                            + (fits
                                    ? evaluator.entries().whyOutside(family, key)
                                    : family.name() + " is declared with " + Words.count(family.arity(), "subscript")
                                            + "."));
        }
        return found;
    }

    private long[] codes(Object[] cells) {
        long[] key = new long[cells.length];
        for (int k = 0; k < key.length; k++) {
            key[k] = members.codeOf(cells[k]);
        }
        return key;
    }
}
