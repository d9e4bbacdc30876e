package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes out of a stage the rows that bounds can stand for, in every scenario at once. Variables keep their places, and
 * those that can have only one value are fixed by their bounds. So values need no way back, and prices have {@link
 * Postsolve}.
 */
public final class Presolve {
    private static final int MOST_PASSES = 10;

    /** A sum below this share of its terms is 0. */
    private static final double CANCELLED = 1e-14;

    /** Nothing is concluded from a row with a coefficient below this, which may be a rounded 0. */
    private static final double DOUBTFUL = 1e-11;

    /** A bound beyond this may be meant as none, and is then no place to put a variable. */
    private static final double DISTANT = 1e6;

    /** The smaller stage, whose rows are those at the kept positions. */
    public record Presolved(Stage stage, int[] kept, Postsolve postsolve) {
        /** A stage as it is. */
        public static Presolved unchanged(Stage stage) {
            return new Presolved(
                    stage, IntStream.range(0, stage.rows().size()).toArray(), new Postsolve(stage, List.of()));
        }
    }

    private final Stage stage;
    private final Formula[] lower;
    private final Formula[] upper;
    private final List<Row> rows;
    private final BitSet removed = new BitSet();
    private final BitSet fixed = new BitSet();
    private final List<Postsolve.Step> steps = new ArrayList<>();

    private Presolve(Stage stage) {
        this.stage = stage;
        rows = new ArrayList<>(stage.rows());
        lower = new Formula[stage.size()];
        upper = new Formula[stage.size()];
        for (int j = 0; j < lower.length; j++) {
            Variable variable = stage.variables().get(j);
            narrow(
                    j,
                    Tolerance.isMissing(variable.lower(), 1) ? Formula.MINUS_INFINITY : variable.lower(),
                    Tolerance.isMissing(variable.upper(), -1) ? Formula.INFINITY : variable.upper());
        }
    }

    /**
     * Presolves a stage.
     *
     * @param shared the variables that something beyond the stage's rows and objective depends on
     */
    public static Presolved of(Stage stage, int[] shared) {
        Presolve presolve = new Presolve(stage);
        BitSet nonlinear = new BitSet();
        for (int j : shared) {
            nonlinear.set(j);
        }
        for (Product product : stage.objective().products()) {
            nonlinear.set(product.left());
            nonlinear.set(product.right());
        }
        for (Atom atom : stage.objective().atoms()) {
            for (int j : atom.argument().columns()) {
                nonlinear.set(j);
            }
        }
        for (int pass = 0, before = -1; pass < MOST_PASSES && before < presolve.progress(); pass++) {
            before = presolve.progress();
            for (int r = 0; r < presolve.rows.size(); r++) {
                if (!presolve.removed.get(r)) {
                    presolve.reduce(r);
                }
            }
            presolve.fixDominated(nonlinear);
            if (pass == 0) {
                presolve.mergeParallel();
            }
        }
        return presolve.result();
    }

    private int progress() {
        return steps.size() + fixed.cardinality();
    }

    private Presolved result() {
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < lower.length; j++) {
            variables.add(stage.variables().get(j).within(lower[j], upper[j]));
        }
        int[] kept = new int[rows.size() - removed.cardinality()];
        List<Row> left = new ArrayList<>();
        for (int r = removed.nextClearBit(0); r < rows.size(); r = removed.nextClearBit(r + 1)) {
            kept[left.size()] = r;
            left.add(rows.get(r));
        }
        return new Presolved(new Stage(variables, left, stage.objective()), kept, new Postsolve(stage, steps));
    }

    private void reduce(int r) {
        Row row = rows.get(r);
        if (Tolerance.isMissing(row.lower(), 1) && Tolerance.isMissing(row.upper(), -1)) {
            removed.set(r);
            return;
        }
        if (row.linking().size() > 0) {
            return;
        }
        int free = 0;
        int last = -1;
        double least = 0;
        double most = 0;
        double leastTerms = 0;
        double mostTerms = 0;
        for (int k = 0; k < row.own().size(); k++) {
            int j = row.own().columns()[k];
            Formula coefficient = row.own().coefficients()[k];
            if (fixed.get(j) && lower[j].is(0)) {
                continue;
            }
            if (!coefficient.isConstant() || Math.abs(coefficient.value()) < DOUBTFUL) {
                return;
            }
            if (!fixed.get(j)) {
                free++;
                last = k;
            }
            double a = coefficient.value();
            double low = a * (a > 0 ? known(lower[j], 1) : known(upper[j], -1));
            double high = a * (a > 0 ? known(upper[j], -1) : known(lower[j], 1));
            least += low;
            most += high;
            leastTerms += Math.abs(low);
            mostTerms += Math.abs(high);
        }
        boolean aboveLower = Tolerance.isMissing(row.lower(), 1) || compare(least, leastTerms, row.lower()) >= 0;
        boolean belowUpper = Tolerance.isMissing(row.upper(), -1) || compare(most, mostTerms, row.upper()) <= 0;
        if (aboveLower && belowUpper) {
            remove(new Postsolve.Redundant(r));
        } else if (free == 1) {
            toBounds(r, last);
        } else if (aboveLower && compare(least, leastTerms, row.upper()) == 0) {
            force(r, -1);
        } else if (belowUpper && compare(most, mostTerms, row.lower()) == 0) {
            force(r, 1);
        }
    }

    /** A bound's value, or the worst that it could be if it differs between scenarios. */
    private static double known(Formula bound, int side) {
        return bound.isConstant() ? bound.value() : side * Double.NEGATIVE_INFINITY;
    }

    /** The sign of sum - side, which is 0 where they cancel and NaN where the side varies. */
    private static double compare(double sum, double terms, Formula side) {
        if (!side.isConstant()) {
            return Double.NaN;
        }
        return Double.isFinite(terms) && Math.abs(sum - side.value()) <= CANCELLED * terms
                ? 0
                : Math.signum(sum - side.value());
    }

    /** A row with one variable left, at this position. One that cannot hold stays, for the test of feasibility to name. */
    private void toBounds(int r, int position) {
        Row row = rows.get(r);
        int j = row.own().columns()[position];
        Formula coefficient = row.own().coefficients()[position];
        Formula rest = Formula.ZERO;
        for (int k = 0; k < row.own().size(); k++) {
            if (k != position) {
                rest = rest.plus(
                        row.own().coefficients()[k].times(lower[row.own().columns()[k]]));
            }
        }
        Formula fromLower =
                solved(Tolerance.isMissing(row.lower(), 1) ? Formula.MINUS_INFINITY : row.lower(), rest, coefficient);
        Formula fromUpper = row.isEquality()
                ? fromLower
                : solved(Tolerance.isMissing(row.upper(), -1) ? Formula.INFINITY : row.upper(), rest, coefficient);
        Formula low = coefficient.value() > 0 ? fromLower : fromUpper;
        Formula high = coefficient.value() > 0 ? fromUpper : fromLower;
        Formula newLower =
                lower[j].isInfinite() ? low : low.isInfinite() ? lower[j] : Formula.apply(Op.MAX, lower[j], low);
        Formula newUpper =
                upper[j].isInfinite() ? high : high.isInfinite() ? upper[j] : Formula.apply(Op.MIN, upper[j], high);
        boolean constant = newLower.isConstant() && newUpper.isConstant();
        if (constant
                ? Tolerance.cross(newLower.value(), newUpper.value())
                : row.isEquality() && !newLower.sameAs(newUpper)) {
            return;
        }
        remove(new Postsolve.Singleton(r, position, low, high, lower[j], upper[j]));
        if (constant && newLower.value() > newUpper.value()) {
            fix(j, newLower.sameAs(lower[j]) ? newLower : newUpper);
        } else {
            narrow(j, newLower, newUpper);
        }
    }

    private static Formula solved(Formula side, Formula rest, Formula coefficient) {
        if (side.isInfinite()) {
            return side.times(coefficient);
        }
        boolean cancels = rest.isConstant() && compare(rest.value(), Math.abs(rest.value()), side) == 0;
        return cancels ? Formula.ZERO : side.minus(rest).over(coefficient);
    }

    /** A row that reaches its lower side, 1, or its upper side, -1, only with every variable at a bound. */
    private void force(int r, int side) {
        Linear own = rows.get(r).own();
        int[] positions = IntStream.range(0, own.size())
                .filter(k -> !fixed.get(own.columns()[k]))
                .toArray();
        for (int k : positions) {
            int j = own.columns()[k];
            fix(j, side * own.coefficients()[k].value() > 0 ? upper[j] : lower[j]);
        }
        remove(new Postsolve.Forcing(r, side, positions));
    }

    /** Fixes at a bound each variable that neither its cost nor any row wants away from it. */
    private void fixDominated(BitSet nonlinear) {
        BitSet mayNeedMore = (BitSet) nonlinear.clone();
        BitSet mayNeedLess = (BitSet) nonlinear.clone();
        for (int r = removed.nextClearBit(0); r < rows.size(); r = removed.nextClearBit(r + 1)) {
            Row row = rows.get(r);
            if (!Tolerance.isMissing(row.lower(), 1)) {
                note(row.own(), j -> 1, mayNeedMore, mayNeedLess);
            }
            if (!Tolerance.isMissing(row.upper(), -1)) {
                note(row.own(), j -> -1, mayNeedMore, mayNeedLess);
            }
        }
        note(stage.objective().linear(), j -> -stage.variables().get(j).player().sign(), mayNeedMore, mayNeedLess);
        for (int j = fixed.nextClearBit(0); j < lower.length; j = fixed.nextClearBit(j + 1)) {
            if (!lower[j].isConstant() || !upper[j].isConstant() || lower[j].value() > upper[j].value()) {
                continue;
            }
            if (!mayNeedMore.get(j) && !mayNeedLess.get(j)) {
                fix(j, Formula.of(Math.max(lower[j].value(), Math.min(upper[j].value(), 0))));
            } else if (!mayNeedMore.get(j) && lower[j].value() > -DISTANT) {
                fix(j, lower[j]);
            } else if (!mayNeedLess.get(j) && upper[j].value() < DISTANT) {
                fix(j, upper[j]);
            }
        }
    }

    /** Notes which way each variable helps a sum that should be large, or with a sign of -1 small. */
    private static void note(Linear terms, IntUnaryOperator sign, BitSet more, BitSet less) {
        for (int k = 0; k < terms.size(); k++) {
            int j = terms.columns()[k];
            Formula coefficient = terms.coefficients()[k];
            if (!coefficient.isConstant() || sign.applyAsInt(j) * coefficient.value() > 0) {
                more.set(j);
            }
            if (!coefficient.isConstant() || sign.applyAsInt(j) * coefficient.value() < 0) {
                less.set(j);
            }
        }
    }

    /** Of rows that are multiples of each other, the first takes the tightest sides. */
    private void mergeParallel() {
        Map<Long, Integer> firsts = new HashMap<>();
        for (int r = removed.nextClearBit(0); r < rows.size(); r = removed.nextClearBit(r + 1)) {
            Row row = rows.get(r);
            if (row.own().size() < 2
                    || !row.lower().isConstant()
                    || !row.upper().isConstant()) {
                continue;
            }
            double lead = row.own().coefficients()[0].value();
            Integer other = firsts.putIfAbsent(31 * hash(row.own(), lead) + hash(row.linking(), lead), r);
            if (other == null) {
                continue;
            }
            Row kept = rows.get(other);
            double ratio = lead / kept.own().coefficients()[0].value();
            if (!isMultiple(row.own(), kept.own(), ratio) || !isMultiple(row.linking(), kept.linking(), ratio)) {
                continue;
            }
            double from = Tolerance.isMissing(row.lower(), 1)
                    ? Double.NEGATIVE_INFINITY
                    : row.lower().value();
            double to = Tolerance.isMissing(row.upper(), -1)
                    ? Double.POSITIVE_INFINITY
                    : row.upper().value();
            double low = Math.max(kept.lower().value(), (ratio > 0 ? from : to) / ratio);
            double high = Math.min(kept.upper().value(), (ratio > 0 ? to : from) / ratio);
            if (!Tolerance.cross(low, high)) {
                rows.set(other, kept.within(Formula.of(low), Formula.of(Math.max(low, high))));
                remove(new Postsolve.Parallel(
                        r,
                        other,
                        ratio,
                        low > kept.lower().value(),
                        high < kept.upper().value()));
            }
        }
    }

    private static long hash(Linear terms, double lead) {
        long hash = 0;
        for (int k = 0; k < terms.size(); k++) {
            hash = 1_000_003 * hash
                    + 31L * terms.columns()[k]
                    + Float.floatToIntBits((float) (terms.coefficients()[k].value() / lead));
        }
        return hash;
    }

    private static boolean isMultiple(Linear a, Linear b, double ratio) {
        boolean alike = Arrays.equals(a.columns(), b.columns());
        for (int k = 0; alike && k < a.size(); k++) {
            double value = a.coefficients()[k].value();
            alike = a.coefficients()[k].isConstant()
                    && b.coefficients()[k].isConstant()
                    && Math.abs(value - ratio * b.coefficients()[k].value()) <= CANCELLED * Math.abs(value);
        }
        return alike;
    }

    private void remove(Postsolve.Step step) {
        removed.set(step.row());
        steps.add(step);
    }

    private void fix(int j, Formula value) {
        narrow(j, value, value);
    }

    private void narrow(int j, Formula low, Formula high) {
        fixed.set(j, Tolerance.meet(low, high));
        lower[j] = fixed.get(j) ? high : low;
        upper[j] = high;
    }
}
