package dev.saddleback.internal.first;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Curves;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Quadratic;
import dev.saddleback.internal.model.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's psi1: the first stage's quadratic, its smooth atoms, and smooth terms from Java. */
public final class SmoothPart {
    private final int size;
    private final double constant;
    private final double[] linear;
    private final double[] diagonal;
    private final Pattern pattern;
    private final double[] entries;
    private final Curves curves;
    private final List<SmoothFunction> functions;

    SmoothPart(Stage stage, List<SmoothFunction> functions) {
        this.functions = functions;
        size = stage.size();
        Objective objective = stage.objective();
        List<Atom> atoms = new ArrayList<>();
        List<Atom> squares = new ArrayList<>();
        for (Atom atom : objective.atoms()) {
            (atom.isSquare() && atom.argument().size() <= Convexity.SHORT ? squares : atoms).add(atom);
        }
        Quadratic quadratic = Quadratic.of(
                new Objective(objective.constant(), objective.linear(), objective.products(), squares), size);
        constant = quadratic.constant().value();
        linear = Formula.values(Arrays.asList(quadratic.linear())).constants();
        diagonal = Formula.values(quadratic.hessian().diagonal()).constants();
        pattern = quadratic.hessian().pattern();
        entries = Formula.values(quadratic.hessian().entries()).constants();

        atoms.removeIf(atom -> !atom.kind().smooth());
        curves = new Curves(atoms, Formula.values(Atom.formulas(atoms)));
    }

    /** Adds the gradient at the point, and returns the value. */
    public double add(double[] point, double[] gradient) {
        double value = constant + addCurves(point, gradient, null);
        for (int j = 0; j < size; j++) {
            gradient[j] += linear[j] + diagonal[j] * point[j];
            value += point[j] * (linear[j] + diagonal[j] * point[j] / 2);
        }
        for (int k = 0; k < entries.length; k++) {
            int i = pattern.rows()[k];
            int j = pattern.columns()[k];
            gradient[i] += entries[k] * point[j];
            gradient[j] += entries[k] * point[i];
            value += entries[k] * point[i] * point[j];
        }
        return value;
    }

    public double[][] hessian(double[] point) {
        double[][] hessian = new double[size][size];
        for (int j = 0; j < size; j++) {
            hessian[j][j] = diagonal[j];
        }
        for (int k = 0; k < entries.length; k++) {
            hessian[pattern.rows()[k]][pattern.columns()[k]] = entries[k];
            hessian[pattern.columns()[k]][pattern.rows()[k]] = entries[k];
        }
        addCurves(point, new double[size], (i, j, value) -> hessian[i][j] += value);
        return hessian;
    }

    /** The size of what is summed into each entry of the gradient. */
    public double[] terms(double[] point) {
        double[] terms = new double[size];
        addCurves(point, terms, null);
        for (int j = 0; j < size; j++) {
            terms[j] = Math.abs(terms[j]) + Math.abs(linear[j]) + Math.abs(diagonal[j] * point[j]);
        }
        for (int k = 0; k < entries.length; k++) {
            terms[pattern.rows()[k]] += Math.abs(entries[k] * point[pattern.columns()[k]]);
            terms[pattern.columns()[k]] += Math.abs(entries[k] * point[pattern.rows()[k]]);
        }
        return terms;
    }

    private double addCurves(double[] point, double[] gradient, Curves.@Nullable Hessian hessian) {
        double value = curves.add(0, point, gradient, hessian);
        for (SmoothFunction function : functions) {
            value += Curves.add(function, point, gradient, hessian);
        }
        return value;
    }
}
