package dev.saddleback.internal.methods.cuts;

import dev.saddleback.internal.lanes.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** The cuts so far, and the model of the recourse that they make. */
final class Bundle {
    /** A cut goes once so many master problems in a row have left it slack, if there are more than enough. */
    private static final int PATIENCE = 20;

    private static final int ENOUGH_PER_VARIABLE = 3;
    private static final int ENOUGH = 30;

    /** A cut is in use where its slack is below this share of what the step gained. */
    private static final double TIGHT = 1e-2;

    /** A variable's slopes count as at least this share of the steepest variable's. */
    private static final double FLATTEST = 1e-6;

    private final int size;
    private final List<Cut> cuts = new ArrayList<>();
    private final List<Integer> idle = new ArrayList<>();

    Bundle(int size) {
        this.size = size;
    }

    List<Cut> cuts() {
        return cuts;
    }

    void add(Cut cut) {
        cuts.add(cut);
        idle.add(0);
    }

    /** The highest optimality cut; minus infinity without one. */
    double model(double[] linked) {
        double highest = Double.NEGATIVE_INFINITY;
        for (Cut cut : cuts) {
            highest = cut.isFeasibility() ? highest : Math.max(highest, cut.valueAt(linked));
        }
        return highest;
    }

    /** The most that the point misses a feasibility cut by, or 0. */
    double violation(double[] linked) {
        return cuts.stream()
                .filter(Cut::isFeasibility)
                .mapToDouble(cut -> cut.valueAt(linked))
                .reduce(0, Math::max);
    }

    /** Notes which cuts a master problem's solution rests on. */
    void used(double[] linked, double gain) {
        double level = model(linked) - TIGHT * Math.max(0, gain);
        for (int k = 0; k < cuts.size(); k++) {
            Cut cut = cuts.get(k);
            idle.set(k, cut.isFeasibility() || cut.valueAt(linked) >= level ? 0 : idle.get(k) + 1);
        }
    }

    /** Drops the optimality cuts that have been slack for longest. */
    void prune() {
        while (cuts.stream().filter(cut -> !cut.isFeasibility()).count() > ENOUGH + (long) ENOUGH_PER_VARIABLE * size
                && Collections.max(idle) > PATIENCE) {
            int k = idle.indexOf(Collections.max(idle));
            cuts.remove(k);
            idle.remove(k);
        }
    }

    /** What a unit of each variable typically does to the objective. Steps are measured by it, so units do not matter. */
    double[] metric(double[] costs) {
        double[] metric = new double[size];

        for (int c = 0; c < size; c++) {
            int column = c;
            double[] slopes = cuts.stream()
                    .filter(cut -> !cut.isFeasibility())
                    .mapToDouble(cut -> Math.abs(cut.slopes()[column]))
                    .sorted()
                    .toArray();
            // A point on the edge of the feasible set may have any slope beyond a least one, so the mean would mislead.
            metric[c] = Math.abs(costs[c]) + (slopes.length > 0 ? slopes[(slopes.length - 1) / 2] : 0);
        }
        double steepest = Lanes.largest(metric, size);
        double[] known = Arrays.stream(metric)
                .filter(one -> one > FLATTEST * steepest)
                .sorted()
                .toArray();
        double usual = known.length == 0 ? 1 : known[known.length / 2];
        Arrays.setAll(metric, c -> metric[c] > FLATTEST * steepest ? metric[c] : usual);
        return metric;
    }

    /** Each cut as its point, slopes, value, scenario and idle count. */
    double[] saved() {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int k = 0; k < cuts.size(); k++) {
            Cut cut = cuts.get(k);
            Arrays.stream(cut.at()).forEach(all);
            Arrays.stream(cut.slopes()).forEach(all);
            all.add(cut.value()).add(cut.scenario()).add(idle.get(k));
        }
        return all.build().toArray();
    }

    void restore(double[] saved) {
        for (int at = 0; at < saved.length; at += 2 * size + 3) {
            int rest = at + 2 * size;
            cuts.add(new Cut(
                    Arrays.copyOfRange(saved, at, at + size),
                    saved[rest],
                    Arrays.copyOfRange(saved, at + size, rest),
                    (int) saved[rest + 1]));
            idle.add((int) saved[rest + 2]);
        }
    }
}
