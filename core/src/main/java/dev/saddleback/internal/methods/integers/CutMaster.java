package dev.saddleback.internal.methods.integers;

import dev.saddleback.Method;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.linear.CheckedSolve;
import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearAnswer.Ending;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.SparseRows;
import dev.saddleback.internal.linear.Units;
import dev.saddleback.internal.methods.cuts.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The linear first stage, with a variable for the loss of each group of scenarios and the cuts below it. The solver holds
 * the cuts in use, and starts each box from the last one's basis. The others wait in a pool until a point violates them.
 */
final class CutMaster {
    /** The group of a cut that keeps a scenario feasible. */
    static final int FEASIBILITY = -1;

    /** A cut is violated beyond this much, in the solver's units: a little more than its own tolerance. */
    private static final double VIOLATED = 3e-7;

    /** A bound stands while the errors in its reduced costs could move it by no more than this share. */
    private static final double DOUBT = 1e-6;

    /** A cut whose slope is more than this multiple of its value comes from a big M, and no master could be trusted with it. */
    private static final double STEEPEST = 1e6;

    /** A cut leaves the solver after so many solves in which it had no price. */
    private static final int PATIENCE = 2;

    /** The pool holds at most this many numbers, and then forgets the cuts that have waited longest. */
    private static final int MOST_NUMBERS = 2_000_000;

    /** {@code offset + slopes'x} is at most its group's loss, or at most 0. */
    private static final class Plane {
        private final int group;
        private final double offset;
        private final double[] slopes;
        private boolean held;
        private long used;

        Plane(int group, double offset, double[] slopes) {
            this.group = group;
            this.offset = offset;
            this.slopes = slopes;
        }
    }

    private final LinearSolver solver;
    private final LinearSolver.Watcher watcher;
    private final LinearProgram first;
    private final Units units;
    private final int[] linked;
    private final int groups;
    private final Flattening flattening;
    private final List<Plane> pool = new ArrayList<>();
    private final List<Plane> held = new ArrayList<>();

    /** The groups that have a cut. The losses of the others are 0. */
    private final BitSet priced = new BitSet();

    private double unit;
    private boolean loaded;
    private long solves;

    CutMaster(LinearSolver solver, LinearSolver.Watcher watcher, LinearProgram first, int[] linked, int groups) {
        this.solver = solver;
        this.watcher = watcher;
        this.first = first;
        this.linked = linked;
        this.groups = groups;
        flattening = new Flattening(first, linked, groups);
        units = Units.of(first);
        unit = units.cost();
    }

    /** Whether its objective counts the second stage, and so is a bound. */
    boolean isPriced() {
        return !priced.isEmpty();
    }

    double unit() {
        return unit;
    }

    int groups() {
        return groups;
    }

    /** What an answer takes the loss of a group for, times its probability. */
    double loss(LinearAnswer answer, int group) {
        return answer.point()[first.size() + group] * unit / groups;
    }

    /** Whether a point with whole integers meets the first stage's own rows. */
    boolean admits(double[] point) {
        return units.program().violation(point) <= CheckedSolve.FEASIBLE;
    }

    /** Adds the cut through a value and slopes at a point of the linked variables. */
    void add(int group, double[] at, double value, double[] slopes) {
        Cut cut = flattening.apply(group, new Cut(at, value, slopes, -1));
        for (double slope : cut.slopes()) {
            if (group != FEASIBILITY && Math.abs(slope) > STEEPEST * Math.max(unit / groups, Math.abs(value))) {
                throw Verdicts.stalled(Method.CUTS);
            }
        }
        add(new Plane(group, cut.value() - Vectors.dot(cut.slopes(), cut.at()), cut.slopes()));
    }

    private void add(Plane plane) {
        pool.add(plane);
        plane.used = solves;
        if (plane.group != FEASIBILITY && !priced.get(plane.group)) {
            priced.set(plane.group);
            loaded = false;
        }
    }

    /** Whether some cut that the solver does not hold is violated at its answer. */
    boolean cutsOff(LinearAnswer answer) {
        return !loaded || !violated(answer.point()).isEmpty();
    }

    /**
     * The least point of all cuts, in the user's units. It has the groups' variables after the first stage's.
     *
     * @param aim a point whose bound gets this high need not meet every cut
     */
    LinearAnswer solve(double[] lower, double[] upper, double aim) {
        retire();
        LinearAnswer answer = glance(lower, upper);
        while (answer.optimal() && !(isPriced() && answer.bound() >= aim)) {
            List<Plane> missing = violated(answer.point());
            if (missing.isEmpty()) {
                break;
            }
            hold(missing);
            answer = run();
        }
        if (answer.ending() == Ending.UNBOUNDED && held.size() < pool.size()) {
            hold(pool.stream().filter(plane -> !plane.held).toList());
            answer = run();
        }
        solves += answer.optimal() ? 1 : 0;
        for (int k = 0; answer.optimal() && k < held.size(); k++) {
            held.get(k).used = answer.duals()[first.rows().count() + k] == 0 ? held.get(k).used : solves;
        }
        return answer;
    }

    /** The same over the cuts that are held, which is quick. */
    LinearAnswer glance(double[] lower, double[] upper) {
        if (!loaded) {
            load();
        }
        solver.setBounds(bounds(lower, Double.NEGATIVE_INFINITY), bounds(upper, Double.POSITIVE_INFINITY));
        return run();
    }

    /** The duals of the first stage's own rows. */
    double[] duals(LinearAnswer answer) {
        return Vectors.times(
                unit,
                Vectors.times(
                        units.rows(), Arrays.copyOf(answer.duals(), first.rows().count())));
    }

    /** Each cut as its group, offset and slopes. */
    double[] saved() {
        return pool.stream()
                .flatMapToDouble(plane ->
                        DoubleStream.concat(DoubleStream.of(plane.group, plane.offset), Arrays.stream(plane.slopes)))
                .toArray();
    }

    void restore(double[] saved) {
        for (int at = 0; at < saved.length; at += 2 + linked.length) {
            double[] slopes = Arrays.copyOfRange(saved, at + 2, at + 2 + linked.length);
            flattening.learn((int) saved[at], new Cut(new double[linked.length], saved[at + 1], slopes, -1));
            add(new Plane((int) saved[at], saved[at + 1], slopes));
        }
    }

    /** A warm start that ends without an optimum is not believed. */
    private LinearAnswer run() {
        LinearAnswer answer = solver.solve(LinearSolver.Effort.PLAIN, watcher);
        if (!answer.optimal() || !isProven(answer)) {
            answer = solver.solve(LinearSolver.Effort.PLAIN.strictly(), watcher);
        }
        if (answer.optimal() && !isProven(answer)) {
            return LinearAnswer.of(Ending.UNDECIDED);
        }
        return new LinearAnswer(
                answer.ending(),
                unit * answer.objective(),
                unit * answer.bound(),
                answer.point(),
                answer.duals(),
                Vectors.times(unit, answer.reduced()),
                answer.basis());
    }

    /** Whether the duals give the reduced costs that the solver states. Beside a very steep cut they may not. */
    private boolean isProven(LinearAnswer answer) {
        double[] rest =
                Vectors.plus(Vectors.times(1 / unit, first.cost()), -1, Arrays.copyOf(answer.reduced(), first.size()));
        SparseRows rows = units.program().rows();
        for (int r = 0; r < rows.count(); r++) {
            for (int k = rows.starts()[r]; k < rows.starts()[r + 1]; k++) {
                rest[rows.columns()[k]] -= answer.duals()[r] * rows.values()[k];
            }
        }
        for (int k = 0; k < held.size(); k++) {
            double dual = answer.duals()[rows.count() + k];
            if (dual != 0) {
                double weight = dual * factor(held.get(k));
                for (int c = 0; c < linked.length; c++) {
                    rest[linked[c]] += weight * held.get(k).slopes[c];
                }
            }
        }
        double doubt = IntStream.range(0, rest.length)
                .mapToDouble(j -> Math.abs(rest[j]) * (1 + Math.abs(answer.point()[j])))
                .sum();
        return doubt <= DOUBT * (1 + Math.abs(answer.objective()));
    }

    /** A group's variable is its loss times the number of groups, in units of a usual cost. */
    private void load() {
        List<Plane> starters = new ArrayList<>();
        BitSet started = new BitSet();
        double[] gradient = new double[linked.length];
        for (Plane plane : pool) {
            if (plane.group == FEASIBILITY || !started.get(plane.group)) {
                starters.add(plane);
            }
            if (plane.group != FEASIBILITY && !started.get(plane.group)) {
                started.set(plane.group);
                gradient = Vectors.plus(gradient, 1, plane.slopes);
            }
        }
        // A slope at the edge of a big M says nothing of the objective's size.
        unit = Arrays.stream(first.cost()).anyMatch(one -> one != 0)
                ? units.cost()
                : Math.min(1, Units.usual(gradient));
        double[] cost = Arrays.copyOf(Vectors.times(1 / unit, first.cost()), first.size() + groups);
        Arrays.fill(cost, first.size(), cost.length, 1.0 / groups);
        solver.load(new LinearProgram(
                cost,
                first.constant() / unit,
                bounds(first.lower(), Double.NEGATIVE_INFINITY),
                bounds(first.upper(), Double.POSITIVE_INFINITY),
                new int[0],
                units.program().rows()));
        held.forEach(plane -> plane.held = false);
        held.clear();
        hold(starters);
        loaded = true;
    }

    private double[] bounds(double[] own, double open) {
        double[] all = Arrays.copyOf(own, first.size() + groups);
        priced.stream().forEach(group -> all[first.size() + group] = open);
        return all;
    }

    private double factor(Plane plane) {
        if (plane.group != FEASIBILITY) {
            return groups / unit;
        }
        double largest = Arrays.stream(plane.slopes).map(Math::abs).max().orElse(0);
        return largest > 0 ? Math.max(1, 1 / largest) : 1 / Math.abs(plane.offset);
    }

    /** For each group, and for feasibility, the cut in the pool that the point violates most. */
    private List<Plane> violated(double[] point) {
        double[] at = Vectors.part(point, linked);
        double[] most = Vectors.filled(groups + 1, VIOLATED);
        Plane[] worst = new Plane[groups + 1];
        for (Plane plane : pool) {
            if (!plane.held) {
                double height = plane.offset + Vectors.dot(plane.slopes, at);
                double excess = plane.group == FEASIBILITY
                        ? factor(plane) * height
                        : groups / unit * height - point[first.size() + plane.group];
                if (excess > most[plane.group + 1]) {
                    most[plane.group + 1] = excess;
                    worst[plane.group + 1] = plane;
                }
            }
        }
        return Arrays.stream(worst).filter(Objects::nonNull).toList();
    }

    private void hold(List<Plane> planes) {
        SparseRows.Builder rows = new SparseRows.Builder();
        for (Plane plane : planes) {
            double factor = factor(plane);
            for (int c = 0; c < linked.length; c++) {
                rows.entry(linked[c], -factor * plane.slopes[c]);
            }
            if (plane.group != FEASIBILITY) {
                rows.entry(first.size() + plane.group, 1);
            }
            rows.end(factor * plane.offset, Double.POSITIVE_INFINITY);
            plane.held = true;
            plane.used = solves;
        }
        held.addAll(planes);
        solver.addRows(rows.build());
    }

    /** Each group keeps a cut, since its variable has a cost and one of its cuts thus a price. */
    private void retire() {
        int[] idle = IntStream.range(0, held.size())
                .filter(k -> solves - held.get(k).used > PATIENCE)
                .toArray();
        if (loaded && idle.length > held.size() / 4) {
            Arrays.stream(idle).forEach(k -> held.get(k).held = false);
            held.removeIf(plane -> !plane.held);
            solver.dropRows(
                    Arrays.stream(idle).map(k -> first.rows().count() + k).toArray());
        }
        if ((long) pool.size() * (linked.length + 8) > MOST_NUMBERS) {
            long median = pool.stream().mapToLong(plane -> plane.used).sorted().toArray()[pool.size() / 2];
            pool.removeIf(plane -> !plane.held && plane.used < median);
        }
    }
}
