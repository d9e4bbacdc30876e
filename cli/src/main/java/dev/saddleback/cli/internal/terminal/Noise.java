package dev.saddleback.cli.internal.terminal;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Tells a value from what a solver's tolerance leaves of 0.
 *
 * @param level the largest magnitude that counts as 0
 */
public record Noise(double level) {
    /** A value is noise below this share of the largest of its kind, but never above the next. */
    private static final double SHARE = 1e-8;

    private static final double MOST = 1e-5;

    /** The objective stands in for the scale where all the values are noise. */
    public static Noise among(Map<String, Double> values, double objective) {
        double largest = values.values().stream()
                .mapToDouble(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double floor = Double.isFinite(objective) ? Math.min(1, Math.abs(objective)) : 0;
        return new Noise(Math.min(MOST, SHARE * Math.max(largest, floor)));
    }

    /** The values that are no noise, in their order. */
    public static Map<String, Double> without(Map<String, Double> values, double objective) {
        Noise noise = among(values, objective);
        Map<String, Double> kept = new LinkedHashMap<>(values);
        kept.values().removeIf(value -> noise.cleaned(value) == 0);
        return kept;
    }

    public double cleaned(double value) {
        return Math.abs(value) <= level ? 0 : value;
    }
}
