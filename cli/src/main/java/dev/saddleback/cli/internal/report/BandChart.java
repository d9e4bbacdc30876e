package dev.saddleback.cli.internal.report;

import dev.saddleback.cli.internal.terminal.Notation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The geometry of a chart of quantiles over an ordered set, which the template draws as SVG. */
final class BandChart {
    /** The plot's area within the template's view box of 340 by 180. */
    private static final double LEFT = 48;

    private static final double RIGHT = 326;
    private static final double TOP = 8;
    private static final double BOTTOM = 158;

    private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

    /** A longer set is drawn at every so many members. */
    private static final int MOST_POINTS = 400;

    /** The characters that fit below the axis, gaps included, and the most of one label. */
    private static final int LABEL_ROOM = 36;

    private static final int LONGEST_LABEL = 16;

    private final List<String> members;

    /** By share, and last the means. */
    private final double[][] lines = new double[SHARES.length + 1][];

    private final double step;
    private final double low;
    private final double high;

    /** @param variables the whole name of each member's variable */
    BandChart(
            Map<String, String> variables, ToDoubleBiFunction<String, Double> quantile, ToDoubleFunction<String> mean) {
        List<Map.Entry<String, String>> all = List.copyOf(variables.entrySet());
        int stride = (all.size() + MOST_POINTS - 1) / MOST_POINTS;
        List<Map.Entry<String, String>> drawn = IntStream.range(0, all.size())
                .filter(k -> k % stride == 0)
                .mapToObj(all::get)
                .toList();
        members = drawn.stream().map(Map.Entry::getKey).toList();
        Arrays.setAll(
                lines,
                k -> drawn.stream()
                        .map(Map.Entry::getValue)
                        .mapToDouble(name ->
                                k < SHARES.length ? quantile.applyAsDouble(name, SHARES[k]) : mean.applyAsDouble(name))
                        .toArray());
        DoubleSummaryStatistics range =
                Arrays.stream(lines).flatMapToDouble(Arrays::stream).summaryStatistics();
        double span = Math.max(range.getMax() - range.getMin(), 1e-3 * Math.abs(range.getMax()));
        double rough = span > 0 ? span / 5 : 1;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        low = Math.floor(range.getMin() / step + 1e-3) * step;
        high = Math.max(low + step, Math.ceil(range.getMax() / step - 1e-3) * step);
    }

    Map<String, Object> view(String title) {
        List<Map<String, String>> levels = new ArrayList<>();
        for (int k = 0; k <= Math.round((high - low) / step); k++) {
            double level = (Math.round(low / step) + k) * step;
            levels.add(Map.of("at", y(level), "text", Notation.rounded(level, 6)));
        }
        int longest = Math.min(
                LONGEST_LABEL, members.stream().mapToInt(String::length).max().orElse(1));
        int fit = LABEL_ROOM / (longest + 2);
        List<Map<String, String>> labels = new ArrayList<>();
        for (int k = 0; k < members.size(); k += (members.size() + fit - 1) / fit) {
            String member = members.get(k);
            labels.add(Map.of("at", x(k), "text", member.substring(0, Math.min(LONGEST_LABEL, member.length()))));
        }
        return Map.of(
                "heading",
                title,
                "outer",
                band(0, 4),
                "inner",
                band(1, 3),
                "median",
                String.join(" ", points(2)),
                "mean",
                String.join(" ", points(SHARES.length)),
                "levels",
                levels,
                "labels",
                labels);
    }

    private String band(int lower, int upper) {
        List<String> outline = points(upper);
        Collections.reverse(outline);
        outline.addAll(points(lower));
        return String.join(" ", outline);
    }

    private List<String> points(int line) {
        List<String> points = new ArrayList<>();
        for (int k = 0; k < members.size(); k++) {
            points.add(x(k) + "," + y(lines[line][k]));
        }
        return points;
    }

    private String x(int member) {
        return Notation.rounded(LEFT + (RIGHT - LEFT) * member / (members.size() - 1), 4);
    }

    private String y(double value) {
        return Notation.rounded(BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low), 4);
    }
}
