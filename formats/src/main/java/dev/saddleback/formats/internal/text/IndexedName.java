package dev.saddleback.formats.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name such as {@code flow[Bonn,2]}, taken apart. */
public record IndexedName(String family, List<String> subscripts) {
    /** A comma belongs to a member if a space follows it, or the member is in apostrophes. */
    private static final Pattern MEMBER = Pattern.compile("'([^']*,.*?)'(?=,|$)|(?:[^,]|, )*+", Pattern.DOTALL);

    /**
     * Takes each name apart. Those of one family get equally many subscripts: where commas would give different
     * numbers, they belong to the members.
     */
    public static Map<String, IndexedName> of(Collection<String> names) {
        Map<String, IndexedName> parsed = new LinkedHashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (String name : names) {
            IndexedName one = split(name);
            parsed.put(name, one);
            counts.merge(one.family, one.subscripts.size(), (a, b) -> a.equals(b) ? a : 1);
        }
        parsed.replaceAll((name, one) -> Integer.valueOf(one.subscripts.size()).equals(counts.get(one.family))
                ? one
                : new IndexedName(one.family, List.of(String.join(",", one.subscripts))));
        return parsed;
    }

    private static IndexedName split(String name) {
        int open = name.indexOf('[');
        if (open <= 0 || !name.endsWith("]")) {
            return new IndexedName(name, List.of());
        }
        String inside = name.substring(open + 1, name.length() - 1);
        List<String> members = new ArrayList<>();
        Matcher member = MEMBER.matcher(inside);
        for (int at = 0; at <= inside.length() && member.find(at); at = member.end() + 1) {
            members.add(member.group(1) == null ? member.group() : member.group(1));
        }
        return new IndexedName(name.substring(0, open), List.copyOf(members));
    }
}
