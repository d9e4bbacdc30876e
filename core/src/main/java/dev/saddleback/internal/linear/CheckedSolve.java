package dev.saddleback.internal.linear;

import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.linear.LinearAnswer.Ending;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Solves a program, and believes only what holds on its own data. A point has whole integers and meets every row, and
 * its duals are those with the integers fixed. An unbounded program has a point and a ray; the answer's point is the ray.
 */
public final class CheckedSolve {
    /** The most {@link SparseRows#violation} of a point that counts as feasible. */
    public static final double FEASIBLE = 1e-6;

    /** An objective this near its bound, in usual costs, has no gap: the solver's own tolerances are no finer. */
    public static final double NO_GAP = 2e-6;

    /** Nor has one that is near by this share, which is the rounding of a long sum. */
    public static final double NO_SHARE = 1e-10;

    /** A ray must gain this much of the sum of its costs' sizes. */
    private static final double RAY_GAIN = 1e-9;

    /** The nodes of the search for a point that a first search may have presolved away. */
    private static final int SECOND_LOOK = 200;

    /** How often a program is split because its big numbers let an integer that is nearly whole count as another. */
    private static final int MOST_SPLITS = 200;

    private final LinearSolver solver;
    private final Units units;
    private final LinearProgram whole;
    private final LinearSolver.Watcher watcher;
    private int splits;

    /** The watcher hears of checked points alone. */
    public CheckedSolve(LinearSolver solver, LinearProgram program, LinearSolver.Watcher watcher) {
        this(solver, Units.of(program.tightened()), watcher);
    }

    /** The same for a program that is in its units already, and has whole bounds on its integers. */
    public CheckedSolve(LinearSolver solver, Units units, LinearSolver.Watcher watcher) {
        this.solver = solver;
        this.watcher = watcher;
        this.units = units;
        whole = units.program();
    }

    public Units units() {
        return units;
    }

    public LinearAnswer solve(LinearSolver.Effort effort) {
        return units.restore(whole.integers().length == 0 ? continuous(whole, effort) : search(whole, effort));
    }

    private LinearAnswer continuous(LinearProgram program, LinearSolver.Effort effort) {
        LinearAnswer answer = checked(program, run(program, effort, this::poll));
        if (answer.ending() == Ending.UNDECIDED && !effort.strict()) {
            return continuous(program, effort.strictly());
        }
        return answer.optimal() || answer.ending() == Ending.UNDECIDED ? answer : verdict(program, effort, false);
    }

    private LinearAnswer search(LinearProgram program, LinearSolver.Effort effort) {
        LinearProgram shrunk = BigMs.shrunk(program);
        boolean doubtful = BigMs.hugeIn(shrunk) && !effort.strict();
        LinearAnswer found = run(shrunk, effort, new Reporter(splits == 0 && !doubtful));
        if (!found.optimal()) {
            return found.ending() == Ending.UNDECIDED && !effort.strict()
                    ? search(program, effort.strictly())
                    : verdict(program, effort, found.ending() != Ending.UNDECIDED);
        }
        double[] rounded = program.rounded(found.point());
        LinearAnswer fixed = continuous(program.fixed(rounded), LinearSolver.Effort.PLAIN);
        if (fixed.optimal()) {
            watcher.improved(fixed.point());
            if (doubtful) {
                // A second opinion, without presolve, must find nothing better.
                LinearAnswer second = search(program, effort.strictly().from(fixed.point()));
                return second.optimal() && second.objective() > fixed.objective()
                        ? fixed.above(second.bound())
                        : second;
            }
            double size = Math.abs(fixed.objective());
            if (fixed.objective() - found.bound() <= Math.max(effort.gap() * size, NO_GAP + NO_SHARE * size)) {
                return fixed.above(found.bound());
            }
        }
        int leak = leak(program, found.point(), rounded);
        if (!effort.strict()) {
            return search(program, effort.strictly().from(fixed.optimal() ? fixed.point() : effort.start()));
        }
        return leak < 0 || ++splits > MOST_SPLITS
                ? LinearAnswer.of(Ending.UNDECIDED)
                : split(program, effort, leak, found.point()[leak]);
    }

    /** Both parts have the value as a bound, where no tolerance applies. */
    private LinearAnswer split(LinearProgram program, LinearSolver.Effort effort, int column, double value) {
        double floor = Math.max(program.lower()[column], Math.min(Math.floor(value), program.upper()[column] - 1));
        int[] one = {column};
        LinearSolver.Effort afresh = effort.from(new double[0]);
        LinearAnswer down = search(
                program.within(program.lower(), Vectors.with(program.upper(), one, new double[] {floor})), afresh);
        LinearAnswer up = search(
                program.within(Vectors.with(program.lower(), one, new double[] {floor + 1}), program.upper()), afresh);
        for (LinearAnswer part : List.of(down, up)) {
            if (part.ending() == Ending.UNDECIDED || part.ending() == Ending.UNBOUNDED) {
                return part;
            }
        }
        return (down.objective() <= up.objective() ? down : up).above(Math.min(down.bound(), up.bound()));
    }

    /** The integer whose rounding moves a row most, or -1. */
    private static int leak(LinearProgram program, double[] point, double[] rounded) {
        BitSet open = new BitSet();
        Arrays.stream(program.integers())
                .filter(j -> program.lower()[j] < program.upper()[j])
                .forEach(open::set);
        int worst = -1;
        double most = 0;
        for (int k = 0; k < program.rows().values().length; k++) {
            int j = program.rows().columns()[k];
            double moved = open.get(j) ? Math.abs(program.rows().values()[k] * (point[j] - rounded[j])) : 0;
            worst = moved > most ? j : worst;
            most = Math.max(most, moved);
        }
        return worst;
    }

    /**
     * The solver found no optimum. That stands only with a ray from a point, or if a second look finds no point.
     *
     * @param refuted whether a whole search has found none, so that the second may be cut short
     */
    private LinearAnswer verdict(LinearProgram program, LinearSolver.Effort effort, boolean refuted) {
        LinearProgram cone = program.recession();
        LinearAnswer ray = checked(cone, run(cone, LinearSolver.Effort.PLAIN, this::poll));
        boolean descends = ray.optimal()
                && ray.objective()
                        < -RAY_GAIN
                                * Arrays.stream(program.cost()).map(Math::abs).sum();
        LinearProgram plain = program.costing(new double[program.size()]);
        LinearSolver.Effort look = descends
                ? LinearSolver.Effort.PLAIN
                : LinearSolver.Effort.PLAIN.strictly().within(SECOND_LOOK);
        LinearAnswer any = run(plain, look, this::poll);
        if (!checked(plain, any).optimal()) {
            boolean none = any.ending() == Ending.INFEASIBLE || (!descends && refuted);
            return LinearAnswer.of(none ? Ending.INFEASIBLE : Ending.UNDECIDED);
        }
        if (descends) {
            return LinearAnswer.of(Ending.UNBOUNDED).at(ray.point(), Double.NEGATIVE_INFINITY);
        }
        if (effort.strict()) {
            return LinearAnswer.of(Ending.UNDECIDED);
        }
        return program.integers().length == 0
                ? continuous(program, effort.strictly())
                : search(program, effort.strictly().from(program.rounded(any.point())));
    }

    private static LinearAnswer checked(LinearProgram program, LinearAnswer answer) {
        if (!answer.optimal()) {
            return answer;
        }
        double[] point = program.rounded(answer.point());
        double objective = program.objective(point);
        return program.violation(point) <= FEASIBLE
                ? answer.at(point, objective).above(objective)
                : LinearAnswer.of(Ending.UNDECIDED);
    }

    /** The watcher of a side problem, whose points and bounds are no news. */
    private void poll() {
        watcher.poll();
    }

    private LinearAnswer run(LinearProgram program, LinearSolver.Effort effort, LinearSolver.Watcher listener) {
        solver.load(program);
        return solver.solve(effort, listener);
    }

    /** Passes on a search's news. The bound of a part of the program is none of the whole. */
    private final class Reporter implements LinearSolver.Watcher {
        private final boolean entire;

        Reporter(boolean entire) {
            this.entire = entire;
        }

        @Override
        public void poll() {
            watcher.poll();
        }

        @Override
        public void improved(double[] point) {
            double[] rounded = whole.rounded(point);
            if (whole.violation(rounded) <= FEASIBLE) {
                watcher.improved(rounded);
            }
        }

        @Override
        public void bounded(double bound) {
            if (entire) {
                watcher.bounded(units.cost() * bound);
            }
        }
    }
}
