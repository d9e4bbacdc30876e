package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Typography;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The random values of a model, by each name that a heading may give them. */
final class RandomNames {
    /**
     * The entries that one column of a long table or a time series gives, such as all of {@code price[north,*]}.
     *
     * @param fixed how many leading subscripts the name holds
     */
    record Group(String name, int fixed, List<Integer> columns) {}

    private static final int SEVERAL = -1;
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{M}]+|\\d+");

    private final List<RandomColumn> all;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> anyCase = new HashMap<>();
    private final Map<String, Group> groups = new LinkedHashMap<>();

    /** Filled on demand, since most headers are exact. */
    private final Map<String, List<Integer>> loose = new HashMap<>();

    RandomNames(List<RandomColumn> all) {
        this.all = all;
        for (int column = 0; column < all.size(); column++) {
            RandomColumn value = all.get(column);
            exact.put(value.name(), column);
            exact.putIfAbsent(Typography.key(value.name()), column);
            String lower = Typography.folded(value.name());
            anyCase.put(lower, anyCase.containsKey(lower) ? SEVERAL : column);
            for (int fixed = 0; fixed < value.subscripts().size(); fixed++) {
                String name = value.family()
                        + (fixed == 0
                                ? ""
                                : "[" + String.join(",", value.subscripts().subList(0, fixed)) + "]");
                groups.putIfAbsent(Typography.key(name), new Group(name, fixed, new ArrayList<>()));
                Objects.requireNonNull(groups.get(Typography.key(name)))
                        .columns()
                        .add(column);
            }
        }
    }

    List<RandomColumn> all() {
        return all;
    }

    /** The column of that name, or a negative number. */
    int find(String heading) {
        String key = Typography.key(heading);
        return exact.getOrDefault(
                heading, exact.getOrDefault(key, anyCase.getOrDefault(key.toLowerCase(Locale.ROOT), SEVERAL)));
    }

    Optional<Group> group(String heading) {
        String key = Typography.key(heading);
        Group group = groups.get(key);
        if (group != null || key.isEmpty() || !Character.isLetter(key.charAt(0))) {
            return Optional.ofNullable(group);
        }
        List<String> alike =
                groups.keySet().stream().filter(key::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.ofNullable(groups.get(alike.get(0))) : Optional.empty();
    }

    /** The columns that a heading such as {@code price_7}, {@code price 07} or {@code gold} may stand for. */
    List<Integer> readings(String heading) {
        for (int column = loose.isEmpty() ? 0 : all.size(); column < all.size(); column++) {
            String members = String.join(" ", all.get(column).subscripts());
            // The tokens drop a minus sign.
            if (!members.isEmpty() && !members.startsWith("-") && !members.contains(" -")) {
                for (String spelling : List.of(all.get(column).family() + " " + members, members)) {
                    loose.computeIfAbsent(tokens(spelling), unused -> new ArrayList<>())
                            .add(column);
                }
            }
        }
        return tokens(heading).isEmpty() ? List.of() : loose.getOrDefault(tokens(heading), List.of());
    }

    /** The words and numbers of a text, in lower case and without leading zeros. */
    private static String tokens(String text) {
        StringBuilder tokens = new StringBuilder();
        Matcher token = TOKEN.matcher(Typography.plain(text).toLowerCase(Locale.ROOT));
        while (token.find()) {
            int start = token.start();
            String word = token.group();
            int zeros = 0;
            while (zeros < word.length() - 1 && word.charAt(zeros) == '0' && !text.startsWith(".", start - 1)) {
                zeros++;
            }
            tokens.append(word, zeros, word.length()).append(' ');
        }
        return tokens.toString();
    }

    /** The names of the families. */
    Set<String> families() {
        return all.stream().map(RandomColumn::family).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
