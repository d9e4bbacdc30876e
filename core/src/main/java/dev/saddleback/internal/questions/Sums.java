package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** How the parts of two answers add. An empty array is that of no scenarios, and may be returned as it is. */
public final class Sums {
    /** Lists of scenarios that stand out are cut to this length. */
    public static final int MOST_LISTED = 10;

    private Sums() {}

    public static double[] plus(double[] a, double[] b) {
        return a.length == 0 ? b : b.length == 0 ? a : Vectors.plus(a, 1, b);
    }

    /** Entry by entry. A NaN stays. */
    static double[] larger(double[] a, double[] b) {
        return merged(a, b, Math::max);
    }

    static double[] smaller(double[] a, double[] b) {
        return merged(a, b, Math::min);
    }

    /** The first few of both sorted lists. Of equals, the earlier list's come first. */
    public static <T> List<T> leading(List<T> a, List<T> b, Comparator<T> order) {
        if (b.isEmpty()) {
            return a;
        }
        List<T> all = new ArrayList<>(a);
        all.addAll(b);
        all.sort(order);
        return List.copyOf(all.subList(0, Math.min(MOST_LISTED, all.size())));
    }

    static <T> List<T> joined(List<T> a, List<T> b) {
        List<T> all = new ArrayList<>(a);
        all.addAll(b);
        return all;
    }

    private static double[] merged(double[] a, double[] b, DoubleBinaryOperator rule) {
        if (a.length == 0 || b.length == 0) {
            return a.length == 0 ? b : a;
        }
        double[] result = new double[a.length];
        for (int k = 0; k < result.length; k++) {
            result[k] = rule.applyAsDouble(a[k], b[k]);
        }
        return result;
    }
}
