package dev.saddleback.internal.methods.outer;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.LocalSolver;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.rewrites.StageDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Handles the nonsmooth terms that have no exact proximal step. Each jump becomes its relaxation 3.19, whose width
 * shrinks until no argument is left on the ramp. A relaxed term is a difference of convex functions: it is either paid
 * in full, or is a convex hinge. Single terms are then flipped while that lowers the true objective, and a last solve
 * holds the unpaid arguments at 0.
 */
public final class Relaxation {
    /** A jump's width shrinks to this share before flips are tried. */
    private static final double NARROWING = 1e-2;

    /** A flip must lower the objective by this share of it. */
    private static final double BETTER = 1e-9;

    /** A jump's argument counts as 0 below this share of its reach and its terms. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final int MOST_LEVELS = 16;
    private static final int MOST_FLIPS = 60;

    private final LocalSolver solver;
    private final FirstStage first;
    private final List<Atom> atoms = new ArrayList<>();
    private final List<Atom> kept = new ArrayList<>();
    private final List<JavaTerms.Cardinality> smooth;
    private final List<SmoothHinge> balls = new ArrayList<>();
    private final JavaTerms java;
    /** For each atom and then each smooth term. */
    private final double[] widths;

    private Relaxation(LocalSolver solver, FirstStage first, boolean proximal) {
        this.solver = solver;
        this.first = first;
        BitSet joined = first.joined();
        for (Atom atom : first.stage().objective().atoms()) {
            (first.isNonconvexKink(atom)
                                    && (!proximal || joined.get(atom.argument().columns()[0]))
                            ? atoms
                            : kept)
                    .add(atom);
        }
        smooth = first.java().cardinalities();
        for (Player player : Player.values()) {
            JavaTerms.Ball ball = first.java().balls().get(player);
            if (ball != null && !proximal) {
                balls.add(SmoothHinge.of(
                        SmoothHinge.outside(ball, Arrays.copyOf(first.columns(player), ball.centre().length)),
                        player,
                        Double.POSITIVE_INFINITY));
            }
        }
        java = new JavaTerms(
                first.java().smooth(),
                first.java().operators(),
                proximal ? first.java().balls() : Map.of(),
                List.of());
        widths = new double[atoms.size() + smooth.size()];
    }

    /**
     * A solver that also takes what the given one does not.
     *
     * @param proximal whether the solver takes proximal steps, and so balls, and jumps in a variable of their own
     */
    public static LocalSolver around(LocalSolver solver, boolean proximal) {
        return (first, start) -> new Relaxation(solver, first, proximal).solve(start);
    }

    private Candidate solve(double[] start) {
        if (widths.length == 0) {
            return balls.isEmpty() ? solver.solve(first, start) : solve(new boolean[0], start, false);
        }
        double[] point = first.clamp(start);
        for (int k = 0; k < widths.length; k++) {
            boolean given = k < atoms.size() && atoms.get(k).kind() == Atom.Kind.CAPPED;
            widths[k] = given ? atoms.get(k).parameter() : Math.max(Math.abs(argument(k, point)) / 2, reach(k) / 4);
        }
        Candidate best = settle(point);
        for (int level = 0; level < MOST_LEVELS && shrink(best.point()); level++) {
            best = settle(best.point());
        }
        best = finish(best.point());
        for (int k = 0; k < widths.length; k++) {
            widths[k] *= jumps(k) ? NARROWING : 1;
        }
        for (int tried = 0, since = 0; tried < MOST_FLIPS && since < widths.length; tried++, since++) {
            int k = tried % widths.length;
            if (jumps(k)) {
                Candidate other = flip(best, k);
                if (objective(other) < objective(best) - BETTER * Math.abs(objective(best))) {
                    best = other;
                    since = 0;
                }
            }
        }
        return best;
    }

    /** The solution with one term on its other side; or the given one, if that leads back to it or cannot be solved. */
    private Candidate flip(Candidate best, int k) {
        boolean[] paid = paid(best.point());
        paid[k] = !paid[k];
        try {
            double[] flipped = solve(paid, best.point(), false).point();
            return Arrays.equals(paid(flipped), paid(best.point())) ? best : finish(flipped);
        } catch (Stopped stopped) {
            if (!stopped.isLocal()) {
                throw stopped;
            }
            return best;
        }
    }

    /** Solves again until each term stays on its side of its concave kink. */
    private Candidate settle(double[] start) {
        double[] point = start;
        Set<String> seen = new HashSet<>();
        seen.add(Arrays.toString(paid(point)));
        while (true) {
            Candidate solution = solve(paid(point), point, false);
            point = solution.point();
            if (!seen.add(Arrays.toString(paid(point)))) {
                return solution;
            }
        }
    }

    /** Narrows the ramps that an argument is still on, and tells whether there was one. */
    private boolean shrink(double[] point) {
        boolean any = false;
        for (int k = 0; k < widths.length; k++) {
            if (jumps(k) && !isZero(k, point) && level(k, point) <= widths[k]) {
                widths[k] /= 4;
                any = true;
            }
        }
        return any;
    }

    /** The solution with the arguments that are 0 at this point held there, and the other jumps paid. */
    private Candidate finish(double[] start) {
        double[] point = start;
        Set<String> seen = new HashSet<>();
        while (true) {
            boolean[] paid = paid(point);
            for (int k = 0; k < paid.length; k++) {
                paid[k] = jumps(k) ? !isZero(k, point) : paid[k];
            }
            Candidate solution = solve(paid, point, true);
            point = solution.point();
            seen.add(Arrays.toString(paid));
            for (int k = 0; k < paid.length; k++) {
                paid[k] = jumps(k) ? paid[k] && !isZero(k, point) : paid(point)[k];
            }
            if (seen.contains(Arrays.toString(paid))) {
                return new Candidate(
                        nudged(point, paid), solution.recourse(), solution.residual(), withoutHolds(solution, paid));
            }
        }
    }

    /** A jump that is held by a bound has a price, which is not that of the user's bound. */
    private Prices withoutHolds(Candidate solution, boolean[] paid) {
        double[] reduced = solution.prices().reduced().clone();
        for (int k = 0; k < atoms.size() && reduced.length > 0; k++) {
            if (jumps(k) && !paid[k] && atoms.get(k).argument().size() == 1) {
                int j = atoms.get(k).argument().columns()[0];
                double bound = reduced[j] > 0 ? first.lower(j) : first.upper(j);
                reduced[j] = solution.point()[j] == bound ? reduced[j] : 0;
            }
        }
        return new Prices(solution.prices().duals(), reduced);
    }

    /** Which terms are beyond their concave kink. */
    private boolean[] paid(double[] point) {
        boolean[] paid = new boolean[widths.length];
        for (int k = 0; k < paid.length; k++) {
            boolean reward = k < atoms.size() && atoms.get(k).weight().value() < 0;
            paid[k] = reward ? argument(k, point) >= 0 : level(k, point) > widths[k];
        }
        return paid;
    }

    /** @param exact whether an unpaid jump's argument is held at 0, and not just pushed there */
    private Candidate solve(boolean[] paid, double[] start, boolean exact) {
        StageDraft draft = new StageDraft(first.stage());
        draft.atoms().clear();
        draft.atoms().addAll(kept);
        List<SmoothHinge> hinges = new ArrayList<>(balls);
        for (int k = 0; k < widths.length; k++) {
            if (k >= atoms.size()) {
                JavaTerms.Cardinality term = smooth.get(k - atoms.size());
                if (!paid[k]) {
                    hinges.add(
                            SmoothHinge.of(term.argument(), Player.MIN, (exact ? 100 : 1) * term.weight() / widths[k]));
                }
            } else if (exact && jumps(k) && !paid[k]) {
                Surrogates.hold(draft, atoms.get(k), first);
            } else {
                Surrogates.convexify(draft, atoms.get(k), widths[k], paid[k]);
            }
        }
        return SmoothHinge.solve(solver, new FirstStage(draft.stage(), java), hinges, start);
    }

    /** Removes what the solver's tolerance left of each held sum, through a variable that no earlier one has. */
    private double[] nudged(double[] solution, boolean[] paid) {
        double[] point = solution.clone();
        BitSet used = new BitSet();
        for (int size = 1; size <= point.length; size++) {
            for (int k = 0; k < atoms.size(); k++) {
                Linear argument = atoms.get(k).argument();
                for (int c = 0; jumps(k) && !paid[k] && argument.size() == size && c < size; c++) {
                    int j = argument.columns()[c];
                    double excess = argument.at(point) + atoms.get(k).offset().value();
                    double moved = point[j] - excess / argument.coefficients()[c].value();
                    boolean wrong = excess > 0 || (excess < 0 && atoms.get(k).kind() == Atom.Kind.NONZERO);
                    if (size > 1 && wrong && !used.get(j) && moved >= first.lower(j) && moved <= first.upper(j)) {
                        point[j] = moved;
                    }
                    used.set(j);
                }
            }
        }
        return point;
    }

    private double objective(Candidate candidate) {
        return first.value(candidate.point()) + candidate.recourse();
    }

    private boolean jumps(int k) {
        return k >= atoms.size()
                || atoms.get(k).kind() == Atom.Kind.NONZERO
                || atoms.get(k).kind() == Atom.Kind.POSITIVE;
    }

    private double argument(int k, double[] point) {
        return k < atoms.size()
                ? FirstStage.argument(atoms.get(k), point)
                : smooth.get(k - atoms.size()).argument().value(point);
    }

    /** What the width is compared with. */
    private double level(int k, double[] point) {
        return k < atoms.size() && atoms.get(k).kind() == Atom.Kind.NONZERO
                ? Math.abs(argument(k, point))
                : argument(k, point);
    }

    private boolean isZero(int k, double[] point) {
        return level(k, point)
                <= (k < atoms.size()
                        ? NEGLIGIBLE * (reach(k) + atoms.get(k).argument().terms(point))
                        : FirstStage.SMOOTH_ZERO);
    }

    /** How far an argument moves when its variables move by 1, or across their bounds if that is less. */
    private double reach(int k) {
        if (k >= atoms.size()) {
            return 1;
        }
        Linear argument = atoms.get(k).argument();
        double reach = Double.MIN_NORMAL;
        for (int c = 0; c < argument.size(); c++) {
            int j = argument.columns()[c];
            double width = first.upper(j) - first.lower(j);
            reach += Math.abs(argument.coefficients()[c].value()) * (width > 0 ? Math.min(1, width) : 1);
        }
        return reach;
    }
}
