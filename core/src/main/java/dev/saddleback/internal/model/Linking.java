package dev.saddleback.internal.model;

import dev.saddleback.internal.lanes.Vectors;
import java.util.BitSet;

/** The first-stage variables that a second stage uses, by the player whose rows use them: the paper's x1 and y1. */
public record Linking(int[] min, int[] max) {
    public static Linking of(Stage second) {
        return new Linking(usedBy(second, Player.MIN), usedBy(second, Player.MAX));
    }

    /** A first-stage point with these entries, and 0 where the second stage does not look. */
    public double[] point(double[] x1, double[] y1) {
        int size = 1 + Math.max(min.length == 0 ? 0 : min[min.length - 1], max.length == 0 ? 0 : max[max.length - 1]);
        return Vectors.with(Vectors.with(new double[size], min, x1), max, y1);
    }

    private static int[] usedBy(Stage second, Player player) {
        BitSet used = new BitSet();
        for (Row row : second.rows()) {
            for (int k = 0; row.player() == player && k < row.linking().size(); k++) {
                used.set(row.linking().columns()[k]);
            }
        }
        return used.stream().toArray();
    }
}
