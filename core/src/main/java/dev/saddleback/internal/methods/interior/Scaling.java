package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.questions.Scale;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses units in which the coefficients, right-hand sides, bounds and costs of both stages are all near 1, by robust
 * least squares on their logarithms. A change of the user's units therefore changes nothing.
 */
final class Scaling {
    /** Right-hand sides, bounds and costs count for this much beside the matrix. */
    private static final double EDGE = 0.2;
    /** A number this many doublings away from 1 is an outlier, such as a bound that is meant as none. */
    private static final double OUTLIER = 5;

    /** The unknowns at these places should sum to the target. */
    private record Equation(int[] unknowns, double target, Role role) {}

    /** What a number is to the model. */
    private enum Role {
        MATRIX(1, 0),
        COST(EDGE, 0),
        SIDE(EDGE, 1),
        BOUND(EDGE, -1);

        private final double weight;
        /** The sign of the miss of a limit that is far away. That is the likeliest outlier. */
        private final int far;

        Role(double weight, int far) {
            this.weight = weight;
            this.far = far;
        }
    }

    private final List<Equation> equations = new ArrayList<>();
    private final StandardForm first;
    private final StandardForm second;
    private final int objective;
    /** Of a variable's unit, of the factor on a row, and last of the factor on the objective. */
    private final double[] logarithms;

    /** The values are the typical sizes of each form's unscaled formulas. */
    Scaling(StandardForm first, Values firstSizes, StandardForm second, Values secondSizes) {
        this.first = first;
        this.second = second;
        objective = first.size + second.size;
        logarithms = new double[objective + 1];
        collect(first, first.parts(firstSizes), 0);
        collect(second, second.parts(secondSizes), first.size);
        double[] weights = new double[equations.size()];
        for (int round = 0; round < 4; round++) {
            boolean outliers = round == 0;
            for (int k = 0; k < weights.length; k++) {
                Equation equation = equations.get(k);
                double miss = round == 0 ? 0 : (sum(equation, logarithms) - equation.target) / OUTLIER;
                weights[k] = equation.role.weight
                        / Math.max(1, Math.abs(miss * miss * miss))
                        / (miss * equation.role.far > 2 ? 10 : 1);
                outliers |= Math.abs(miss) > 1;
            }
            if (outliers) {
                fit(weights);
            }
        }
    }

    Scale first() {
        return scale(first, 0);
    }

    Scale second() {
        return scale(second, first.size);
    }

    private Scale scale(StandardForm form, int offset) {
        double[] units = new double[form.size + form.linked.length];
        for (int e = 0; e < units.length; e++) {
            boolean row = e >= form.variables && e < form.size;
            units[e] = power(place(form, offset, e)) / (row ? power(objective) : 1);
        }
        return new Scale(units, power(objective));
    }

    private double power(int unknown) {
        return Math.scalb(1.0, (int) Math.max(-200, Math.min(200, Math.round(logarithms[unknown]))));
    }

    private static int place(StandardForm form, int offset, int e) {
        return e < form.size ? offset + e : form.linked[e - form.size];
    }

    private void collect(StandardForm form, StandardForm.Parts sizes, int offset) {
        for (int e = 0; e < form.variables; e++) {
            add(sizes.diagonal().at(e, 0), Role.COST, offset + e, offset + e, objective);
            add(sizes.linear().at(e, 0), Role.COST, offset + e, objective);
        }
        for (int e = form.variables; e < form.size; e++) {
            add(sizes.linear().at(e, 0), Role.SIDE, offset + e);
        }
        for (int k = 0; k < form.pattern.entries(); k++) {
            int i = place(form, offset, form.pattern.rows()[k]);
            int j = place(form, offset, form.pattern.columns()[k]);
            if (k < form.hessianEntries) {
                add(sizes.entries().at(k, 0), Role.COST, i, j, objective);
            } else {
                add(sizes.entries().at(k, 0), Role.MATRIX, i, j);
            }
        }
        for (int k = 0; k < form.bounds.size(); k++) {
            add(
                    1 / sizes.limits().at(k, 0),
                    Role.BOUND,
                    offset + form.bounds.get(k).variable());
        }
        for (int k = 0; k < form.pins.size(); k++) {
            add(1 / sizes.pins().at(k, 0), Role.COST, offset + form.pins.get(k).variable());
        }
        int next = 0;
        for (Atom atom : form.atoms) {
            add(sizes.atoms().at(next, 0), Role.COST, objective);
            next += 2;
            for (int j : atom.argument().columns()) {
                add(sizes.atoms().at(next++, 0), Role.COST, offset + j);
            }
        }
    }

    private void add(double number, Role role, int... unknowns) {
        if (number != 0 && Double.isFinite(number)) {
            equations.add(new Equation(unknowns, -StrictMath.log(Math.abs(number)) / StrictMath.log(2), role));
        }
    }

    /** Conjugate gradients on the normal equations, with a slight pull towards the user's own units. */
    private void fit(double[] weights) {
        double[] inverse = Vectors.filled(logarithms.length, 1e-5);
        double[] residual = Vectors.times(-1, normal(logarithms, weights));
        for (int k = 0; k < weights.length; k++) {
            for (int unknown : equations.get(k).unknowns) {
                inverse[unknown] += weights[k];
                residual[unknown] += weights[k] * equations.get(k).target;
            }
        }
        for (int j = 0; j < inverse.length; j++) {
            inverse[j] = 1 / inverse[j];
        }
        double[] direction = Vectors.times(inverse, residual);
        double size = Vectors.dot(direction, residual);
        for (int k = 0; k < 300 && size > 1e-4; k++) {
            double[] image = normal(direction, weights);
            double length = size / Vectors.dot(direction, image);
            Lanes.addScaled(logarithms, direction, length, logarithms.length);
            Lanes.addScaled(residual, image, -length, residual.length);
            double[] next = Vectors.times(inverse, residual);
            double nextSize = Vectors.dot(next, residual);
            direction = Vectors.plus(next, nextSize / size, direction);
            size = nextSize;
        }
    }

    private double[] normal(double[] x, double[] weights) {
        double[] image = Vectors.times(1e-5, x);
        for (int k = 0; k < weights.length; k++) {
            Equation equation = equations.get(k);
            double sum = weights[k] * sum(equation, x);
            for (int unknown : equation.unknowns) {
                image[unknown] += sum;
            }
        }
        return image;
    }

    private static double sum(Equation equation, double[] x) {
        double sum = 0;
        for (int unknown : equation.unknowns) {
            sum += x[unknown];
        }
        return sum;
    }
}
