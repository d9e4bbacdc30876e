package dev.saddleback.internal.methods.outer;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Player;
import org.hipparchus.random.SobolSequenceGenerator;

/** Where a nonconvex first stage is started from. Only the min player's variables differ. */
public final class Starts {
    /** Hipparchus has Sobol points in this many dimensions. */
    private static final int DIMENSIONS = 21_201;

    private final FirstStage first;
    private final double[] given;
    private final int[] columns;
    private final int corners;

    public Starts(FirstStage first, double[] given, int count) {
        this.first = first;
        this.given = given;
        columns = first.columns(Player.MIN);
        corners = (int) Math.min(1L << Math.min(30, columns.length), count / 2);
    }

    /** The given start, zero, corners of the box for up to half of the starts, and then space-filling points. */
    public double[] get(int index) {
        if (index == 0 || columns.length == 0) {
            return given;
        }
        if (index == 1) {
            return first.clamp(Vectors.with(given, columns, new double[columns.length]));
        }
        // The first 2^k Sobol points fall into different halves of the box, and so give different corners.
        double[] shares = new SobolSequenceGenerator(Math.min(DIMENSIONS, columns.length)).skipTo(index - 2);
        boolean corner = index - 2 < corners;
        boolean everyCorner = corners == 1L << Math.min(30, columns.length);
        double[] point = given.clone();
        for (int k = 0; k < columns.length; k++) {
            int j = columns[k];
            double share = shares[k % shares.length];
            if (corner) {
                share = everyCorner ? (index - 2) >> k & 1 : Math.floor(2 * share);
            }
            double inside = Math.max(first.lower(j), Math.min(first.upper(j), given[j]));
            double span = 10 * (1 + Math.abs(inside));
            double low = Double.isFinite(first.lower(j)) ? first.lower(j) : inside - span;
            double high = Double.isFinite(first.upper(j)) ? first.upper(j) : inside + span;
            point[j] = low + share * (high - low);
        }
        return first.clamp(point);
    }
}
