package dev.saddleback.internal.methods.integers;

import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.methods.cuts.Cut;

/**
 * Takes from a cut's slopes what no whole point needs. If one step of an integer brings the cut from its highest to
 * below what its loss can be anyway, a shorter drop says the same of whole points, and more of fractions. It also rids
 * the cut of a big M.
 */
final class Flattening {
    private final double[] lower;
    private final double[] upper;
    private final boolean[] whole;

    /** By group: the most that one of its cuts has promised for the whole first stage. */
    private final double[] floors;

    Flattening(LinearProgram first, int[] linked, int groups) {
        lower = Vectors.part(first.lower(), linked);
        upper = Vectors.part(first.upper(), linked);
        whole = new boolean[linked.length];
        for (int c = 0; c < whole.length; c++) {
            whole[c] = first.isInteger(linked[c]);
        }
        floors = Vectors.filled(groups, Double.NEGATIVE_INFINITY);
    }

    /** A cut that holds wherever the integers are whole, and is there as tight as the given one if that matters. */
    Cut apply(int group, Cut cut) {
        double[] peak = corner(cut, 1);
        double highest = cut.valueAt(peak);
        double drop = Math.max(0, highest - (group == CutMaster.FEASIBILITY ? 0 : floors[group]));
        learn(group, cut);
        double[] slopes = cut.slopes().clone();
        boolean steep = false;
        for (int c = 0; c < slopes.length; c++) {
            if (whole[c] && Math.abs(slopes[c]) > drop) {
                slopes[c] = Math.copySign(drop, slopes[c]);
                steep = true;
            }
        }
        return steep ? new Cut(peak, highest, slopes, cut.scenario()) : cut;
    }

    void learn(int group, Cut cut) {
        if (group != CutMaster.FEASIBILITY) {
            floors[group] = Math.max(floors[group], cut.valueAt(corner(cut, -1)));
        }
    }

    /** Where the cut times the sign is highest. */
    private double[] corner(Cut cut, int sign) {
        double[] corner = cut.at().clone();
        for (int c = 0; c < corner.length; c++) {
            double slope = sign * cut.slopes()[c];
            corner[c] = slope > 0 ? upper[c] : slope < 0 ? lower[c] : corner[c];
        }
        return corner;
    }
}
