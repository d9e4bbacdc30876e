package dev.saddleback.internal.prox;

import java.util.Arrays;
import java.util.List;

/** A sum of functions of one variable each: a box, l1, and cardinality terms. */
public record Separable(List<Piecewise> parts) implements Prox {
    @Override
    public double value(double[] point) {
        double sum = 0;
        for (int j = 0; j < point.length; j++) {
            sum += parts.get(j).value(point[j]);
        }
        return sum;
    }

    @Override
    public double[] prox(double[] point, double[] steps) {
        double[] result = new double[point.length];
        for (int j = 0; j < result.length; j++) {
            result[j] = parts.get(j).prox(point[j], steps[j]);
        }
        return result;
    }

    @Override
    public Sensitivity sensitivity(double[] point, double[] steps) {
        double[] bounds = new double[point.length];
        Arrays.setAll(bounds, j -> parts.get(j).boundPrice(point[j], steps[j]));
        return new Sensitivity(new double[0], bounds);
    }

    @Override
    public boolean convex() {
        for (Piecewise part : parts) {
            if (!part.convex()) {
                return false;
            }
        }
        return true;
    }
}
