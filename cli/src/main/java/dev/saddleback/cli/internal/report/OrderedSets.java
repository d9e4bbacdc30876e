package dev.saddleback.cli.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Tells the sets that run in an order, such as hours, from those that only list their members. */
final class OrderedSets {
    /** Fewer members make a table, not a chart. */
    static final int FEWEST = 4;

    private static final List<List<String>> CYCLES = List.of(
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"),
            List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun"),
            List.of("spr", "sum", "aut", "win"),
            List.of("spr", "sum", "fal", "win"));

    private OrderedSets() {}

    /** Rising numbers; names that differ only in rising numbers, as dates, times and {@code week2} do; months, days or seasons. */
    static boolean isOrdered(List<String> members) {
        return members.size() >= FEWEST
                && (follow(members, OrderedSets::rises)
                        || CYCLES.stream()
                                .anyMatch(cycle -> follow(
                                        members,
                                        (a, b) -> place(cycle, a) >= 0
                                                && place(cycle, b) == (place(cycle, a) + 1) % cycle.size())));
    }

    private static boolean follow(List<String> members, BiPredicate<String, String> rule) {
        return IntStream.range(1, members.size()).allMatch(k -> rule.test(members.get(k - 1), members.get(k)));
    }

    private static boolean rises(String a, String b) {
        if (a.matches("-?\\d+(\\.\\d+)?") && b.matches("-?\\d+(\\.\\d+)?")) {
            return Double.parseDouble(a) < Double.parseDouble(b);
        }
        return a.replaceAll("\\d+", "0").equals(b.replaceAll("\\d+", "0"))
                && Arrays.compare(numbers(a), numbers(b)) < 0;
    }

    private static double[] numbers(String member) {
        return Arrays.stream(member.split("\\D+", -1))
                .filter(digits -> !digits.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static int place(List<String> cycle, String member) {
        return cycle.indexOf(member.substring(0, Math.min(3, member.length())).toLowerCase(Locale.ROOT));
    }
}
