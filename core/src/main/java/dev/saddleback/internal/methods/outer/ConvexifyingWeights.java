package dev.saddleback.internal.methods.outer;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.Matrices;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Player;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** The weights of the {@link ProximalLoop}: a diagonal that makes the first stage's Hessian in x1 convex. */
final class ConvexifyingWeights {
    /** The terms of a gradient count as at least this large. */
    private static final double LEAST_TERMS = 1e-5;

    /** Even a convex quadratic gets this share of its rows' sizes, to be strongly convex. */
    private static final double LEAST_FACTOR = 1e-6;

    /** A box wider than this stands for no bounds. */
    private static final double WIDE = 1e9;

    private static final int SWEEPS = 12;

    private ConvexifyingWeights() {}

    /** The weights as they are if they make the point's Hessian convex, and otherwise larger ones. */
    static double[] at(FirstStage first, double[] point, double[] weights) {
        double[][] hessian = first.smooth().hessian(point);
        if (Lanes.largest(weights, weights.length) > 0 && concavity(hessian, weights) <= 0.99) {
            return weights;
        }
        boolean quadratic = first.java().smooth().isEmpty()
                && first.stage().objective().atoms().stream()
                        .allMatch(atom -> atom.isSquare() || !atom.kind().smooth());
        double[] terms = first.smooth().terms(point);
        double[] units = units(first, hessian);
        double[] sizes = new double[point.length];
        for (int j : first.columns(Player.MIN)) {
            for (int k : first.columns(Player.MIN)) {
                sizes[j] += Math.abs(hessian[j][k]) * units[k] / units[j];
            }
            // The curvature here says little of a curve nearby, so the step is also kept to the point's size.
            sizes[j] += quadratic ? 0 : 0.1 * (terms[j] + LEAST_TERMS) / (1 + Math.abs(point[j]));
        }
        double factor = quadratic
                ? Math.max(LEAST_FACTOR, 1.05 * concavity(hessian, sizes))
                : Math.max(0.5, 2 * concavity(hessian, sizes));
        return Vectors.plus(weights, factor, sizes);
    }

    /** A length for each variable, in which the Hessian's rows are alike (Ruiz), whatever units the model chose. */
    private static double[] units(FirstStage first, double[][] hessian) {
        int[] columns = first.columns(Player.MIN);
        double[] units = new double[hessian.length];
        for (int j : columns) {
            double width = first.upper(j) - first.lower(j);
            double guess = width > 0 && width < WIDE ? width : 1;
            units[j] = hessian[j][j] == 0 ? guess : 1 / Math.sqrt(Math.abs(hessian[j][j]));
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] before = units.clone();
            for (int j : columns) {
                double largest = 0;
                for (int k : columns) {
                    largest = Math.max(largest, Math.abs(hessian[j][k]) * before[j] * before[k]);
                }
                units[j] /= largest > 0 ? Math.sqrt(largest) : 1;
            }
        }
        return units;
    }

    /** The least multiple of the weights that makes the Hessian convex, over the variables that have one. */
    private static double concavity(double[][] hessian, double[] weights) {
        int[] weighted =
                IntStream.range(0, weights.length).filter(j -> weights[j] > 0).toArray();
        SimpleMatrix scaled = Matrices.part(hessian, weighted, weighted);
        for (int i = 0; i < weighted.length; i++) {
            for (int j = 0; j < weighted.length; j++) {
                scaled.set(i, j, scaled.get(i, j) / Math.sqrt(weights[weighted[i]] * weights[weighted[j]]));
            }
        }
        return -Matrices.spectrum(scaled)[0];
    }
}
