package dev.saddleback.internal.model;

import dev.saddleback.InvalidInputException;
import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Values;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Sums the smooth terms that are not quadratic, for one scenario at a time. */
public final class Curves {
    /** Takes additions to a Hessian: both triangles, entry by entry. */
    public interface Hessian {
        void add(int row, int column, double value);
    }

    private final List<Atom> atoms;
    private final Values numbers;
    private final double[] curve = new double[3];

    /** @param numbers the values of {@link Atom#formulas} */
    public Curves(List<Atom> atoms, Values numbers) {
        this.atoms = atoms;
        this.numbers = numbers;
    }

    /** Adds the atoms' derivatives at the point, and returns their value. */
    public double add(int lane, double[] point, double[] gradient, @Nullable Hessian hessian) {
        double value = 0;
        int next = 0;
        for (Atom atom : atoms) {
            int[] columns = atom.argument().columns();
            double weight = numbers.at(next, lane);
            double argument = numbers.at(next + 1, lane);
            int first = next + 2;
            next = first + columns.length;
            if (weight == 0) {
                continue;
            }
            for (int k = 0; k < columns.length; k++) {
                argument += numbers.at(first + k, lane) * point[columns[k]];
            }
            Curve.evaluate(atom, argument, curve);
            value += weight * curve[0];
            for (int k = 0; k < columns.length; k++) {
                double slope = weight * numbers.at(first + k, lane);
                gradient[columns[k]] += slope * curve[1];
                for (int l = 0; hessian != null && l < columns.length; l++) {
                    hessian.add(columns[k], columns[l], slope * curve[2] * numbers.at(first + l, lane));
                }
            }
        }
        return value;
    }

    /** The same for a function from Java. */
    public static double add(SmoothFunction function, double[] point, double[] gradient, @Nullable Hessian hessian) {
        int n = point.length;
        double[] own = function.gradient(point);
        if (own.length != n) {
            throw new InvalidInputException("A smooth term's gradient has " + own.length + " entries. Give " + n
                    + ", one for each variable of its stage.");
        }
        for (int j = 0; j < n; j++) {
            gradient[j] += own[j];
        }
        if (hessian != null) {
            SimpleMatrix second = function.hessian(point);
            if (second.getNumRows() != n || second.getNumCols() != n) {
                throw new InvalidInputException("A smooth term's Hessian is " + second.getNumRows() + " x "
                        + second.getNumCols() + ". Give " + n + " x " + n + ".");
            }
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    hessian.add(i, j, second.get(i, j));
                }
            }
        }
        return function.value(point);
    }
}
