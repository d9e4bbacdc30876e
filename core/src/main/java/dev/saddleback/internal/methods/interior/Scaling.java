package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.questions.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Chooses units in which the coefficients, right-hand sides, bounds and costs of both stages are all near 1, by robust
 * least squares on their logarithms. A change of the user's units therefore changes nothing.
 *
 * <p>A wary fit begins by doubting the numbers that are often not meant as they stand: tiny ones that should be 0, huge
 * limits that mean none, and huge costs that forbid. It believes those that turn out to fit the rest.
 */
final class Scaling {
    /** Below this a number may be a rounded 0, and above that a limit or a cost may be a stand-in. */
    private static final double TINY = 1e-7;

    private static final double HUGE = 1e5;
    /** A number below this is taken for a rounded 0, unless all else that is known of its row or variable is odd too. */
    private static final double NOISE = 1e-11;
    /** What the most doubted number counts for. */
    private static final double LEAST_BELIEF = 1e-5;
    /** A number this many doublings away from 1, in the units found, is named when the method fails. */
    private static final double HURTS = 20;

    /** How hard the fit is pulled towards the user's own units. */
    private static final double PULL = 1e-5;
    /** The residual at which a fit is done. A wary one allows as much again for each so many unknowns. */
    private static final double FITTED = 1e-4;

    private static final double MANY = 100;
    /** Both shrink by this where numbers are doubted, which must still outweigh them. */
    private static final double DOUBTED = 1e-4;

    /** Right-hand sides, bounds and costs count for this much beside the matrix. */
    private static final double EDGE = 0.2;
    /** A number this many doublings away from 1 is an outlier, such as a bound that is meant as none. */
    private static final double OUTLIER = 5;

    /** The unknowns at these places should sum to the target. */
    private record Equation(int[] unknowns, double target, Role role, double belief) {}

    /** What a number is to the model. */
    private enum Role {
        MATRIX(1, 0, 0),
        COST(EDGE, 0, 1),
        SIDE(EDGE, 1, 2),
        BOUND(EDGE, -1, 2);

        private final double weight;
        /** The sign of the miss of a limit that is far away. That is the likeliest outlier. */
        private final int far;

        /** Numbers of one group are compared with each other. */
        private final int group;

        Role(double weight, int far, int group) {
            this.group = group;
            this.weight = weight;
            this.far = far;
        }
    }

    private final List<Equation> equations = new ArrayList<>();
    private final StandardForm first;
    private final StandardForm second;
    private final int objective;
    /** Of a variable's unit, of the factor on a row, and last of the factor on the objective. */
    private final SumFit fit;

    private final boolean wary;
    private boolean doubts;

    /** The values are the typical sizes of each form's unscaled formulas. */
    Scaling(
            StandardForm first,
            Values firstSizes,
            StandardForm second,
            Values secondSizes,
            boolean wary,
            Runnable poll) {
        this.first = first;
        this.second = second;
        this.wary = wary;
        objective = first.size + second.size;

        collect(first, first.parts(firstSizes), 0);
        collect(second, second.parts(secondSizes), first.size);
        if (doubts) {
            dropNoise();
        }
        List<int[]> places = new ArrayList<>();
        double[] targets = new double[equations.size()];
        // Doubt is relative: where all limits are huge, they are meant.
        double[] surest = new double[Role.values().length];
        for (Equation equation : equations) {
            surest[equation.role.group] = Math.max(surest[equation.role.group], equation.belief);
            targets[places.size()] = equation.target;
            places.add(equation.unknowns);
        }
        fit = new SumFit(objective + 1, places, targets);
        double enough = wary ? FITTED * Math.max(1, objective / MANY) : FITTED;
        double[] weights = new double[equations.size()];
        for (int round = 0; round < 4; round++) {
            boolean outliers = round == 0 || (round == 1 && doubts);
            for (int k = 0; k < weights.length; k++) {
                Equation equation = equations.get(k);
                double miss = round == 0 ? 0 : fit.miss(k) / OUTLIER;
                weights[k] = equation.role.weight
                        / Math.max(1, Math.abs(miss * miss * miss))
                        / (miss * equation.role.far > 2 ? 10 : 1)
                        * (round == 0 || Math.abs(miss) > 1 ? equation.belief / surest[equation.role.group] : 1);
                outliers |= Math.abs(miss) > 1;
            }
            if (outliers) {
                fit.improve(weights, PULL * (doubts ? DOUBTED : 1), enough * (doubts ? DOUBTED : 1), poll);
            }
        }
    }

    /** Whether a fit that is not wary would differ. */
    boolean doubts() {
        return doubts;
    }

    /** The few numbers that fit the others least, such as {@code the cost of x (1.0E12)}. */
    List<String> misfits() {
        return IntStream.range(0, equations.size())
                .filter(k -> Math.abs(fit.miss(k)) > HURTS)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(fit.miss(k))))
                .limit(3)
                .map(k -> describe(equations.get(k)))
                .toList();
    }

    Scale first() {
        return scale(first, 0);
    }

    Scale second() {
        return scale(second, first.size);
    }

    private void dropNoise() {
        int[] odd = new int[objective + 1];
        BitSet ordinary = new BitSet();
        for (Equation equation : equations) {
            for (int unknown : equation.unknowns) {
                odd[unknown] += equation.belief < 1 && !(equation.role == Role.BOUND && size(equation) < 1) ? 1 : 0;
                if (equation.belief == 1 && !isSlack(equation.unknowns[equation.unknowns.length - 1])) {
                    ordinary.set(unknown);
                }
            }
        }
        equations.removeIf(equation -> equation.belief < 1
                && size(equation) < NOISE
                && Arrays.stream(equation.unknowns).noneMatch(unknown -> odd[unknown] > 1 && !ordinary.get(unknown)));
    }

    private boolean isSlack(int unknown) {
        StandardForm form = unknown < first.size ? first : second;
        int e = unknown < first.size ? unknown : unknown - first.size;
        return e >= form.lifted && e < form.variables;
    }

    private static double size(Equation equation) {
        return StrictMath.pow(2, equation.role == Role.BOUND ? equation.target : -equation.target);
    }

    private String describe(Equation equation) {
        int[] at = equation.unknowns;
        String what = switch (equation.role) {
            case MATRIX -> {
                boolean linking = at[0] < first.size && at[1] >= first.size;
                yield "the coefficient of " + name(at[linking ? 0 : 1]) + " in " + name(at[linking ? 1 : 0]);
            }
            case COST -> at[0] == objective ? "a weight in the objective" : "a number of " + name(at[0]);
            case SIDE -> "the right-hand side of " + name(at[0]);
            case BOUND -> "a bound of " + name(at[0]);
        };
        return String.format(Locale.ROOT, "%s (%.0e)", what, size(equation));
    }

    private String name(int unknown) {
        return unknown < first.size ? first.names.get(unknown) : second.names.get(unknown - first.size);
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
        return Math.scalb(1.0, (int) Math.max(-200, Math.min(200, Math.round(fit.solution[unknown]))));
    }

    private static int place(StandardForm form, int offset, int e) {
        return e < form.size ? offset + e : form.linked[e - form.size];
    }

    private void collect(StandardForm form, StandardForm.Parts sizes, int offset) {
        for (int e = 0; e < form.variables; e++) {
            add(sizes.diagonal().at(e, 0), Role.COST, offset + e, offset + e, objective);
            double cost = sizes.linear().at(e, 0);
            add(cost, Role.COST, belief(cost, true), new int[] {offset + e, objective});
        }
        BitSet roomy = new BitSet();
        for (int j = form.lifted; j < form.variables; j++) {
            int e = form.slackRows[j - form.lifted];
            Formula slack = form.matrix.entries().get(form.matrix.position(e, j));
            roomy.set(e, !form.linear[e].isConstant() || slack.value() * form.linear[e].value() < 0);
        }
        for (int e = form.variables; e < form.size; e++) {
            double side = sizes.linear().at(e, 0);
            add(side, Role.SIDE, belief(side, roomy.get(e)), new int[] {offset + e});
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
            StandardForm.Bound bound = form.bounds.get(k);
            double limit = sizes.limits().at(k, 0);
            boolean admitsZero = !bound.limit().isConstant() || bound.side() * limit < 0;
            add(1 / limit, Role.BOUND, belief(limit, admitsZero), new int[] {offset + bound.variable()});
        }
        for (int k = 0; k < form.pins.size(); k++) {
            double value = sizes.pins().at(k, 0);
            add(1 / value, Role.COST, belief(value, false), new int[] {
                offset + form.pins.get(k).variable()
            });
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

    private double belief(double number, boolean mayStandIn) {
        double size = Math.abs(number);
        double nearness = Math.min(1, Math.min(size / TINY, mayStandIn ? HUGE / size : 1));
        return wary ? Math.max(LEAST_BELIEF, nearness * nearness) : 1;
    }

    private void add(double number, Role role, int... unknowns) {
        add(number, role, belief(number, false), unknowns);
    }

    private void add(double number, Role role, double belief, int[] unknowns) {
        if (number != 0 && Double.isFinite(number)) {
            equations.add(new Equation(unknowns, -StrictMath.log(Math.abs(number)) / StrictMath.log(2), role, belief));
            doubts |= belief < 1;
        }
    }
}
