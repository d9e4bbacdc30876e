package dev.saddleback.internal.methods.integers;

import dev.saddleback.Method;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.linear.CheckedSolve;
import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearAnswer.Ending;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.ProgramBuilder;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.methods.cuts.Cut;
import dev.saddleback.internal.methods.cuts.Oracle;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.GroupLosses;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.risk.Mixture;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a box by Benders' cuts, which all boxes share. Second-stage integers are relaxed for the cuts. The scenarios
 * are solved exactly only at a whole point that survives those (Angulo, Ahmed and Dey, 2016), and the tree then cuts
 * that point off.
 */
public final class Benders implements NodeSolver {
    private static final String CUTS = "benders cuts";

    /** More groups give more cuts for each pass, and a slower master. */
    private static final int MOST_GROUPS = 100;

    /** The root is tight enough within this share of its loss. */
    private static final double ROOT_GAP = 1e-4;

    /** A box gets another pass at a fraction while the last one closed this share of what is left to the cutoff. */
    private static final double WORTHWHILE = 0.3;

    /** A box gets a pass at a fraction down to this depth, and below it as often as such passes have paid. */
    private static final int SHALLOW = 3;

    /** Such a pass costs so much credit. Each box earns 1, and one that a pass has closed the next figure. */
    private static final int PRICE = 8;

    private static final int REWARD = 4;

    private static final int MOST_PASSES = 1000;

    /** An unbounded master is held within a distance that grows by this factor, up to the next figure. */
    private static final double WIDENING = 10;

    private static final double FURTHEST = 1e13;

    private final Workers workers;
    private final Standing standing;
    private final Mixture risk;
    private final LinearProgram first;
    private final CutMaster master;
    private final int[] linked;
    private final int groups;
    private final RecourseSource relaxed;
    private final @Nullable RecourseSource exact;

    /** The second stage's loss at whole points, by the values of the linked variables. */
    private final Map<List<Double>, OptionalDouble> relaxedLosses = new HashMap<>();

    private final Map<List<Double>, Double> exactLosses = new HashMap<>();

    private double reach = 1;
    private int credit;

    public Benders(TwoStage problem, Workers workers, LinearSolver solver, Standing standing) {
        this.workers = workers;
        this.standing = standing;
        risk = new Mixture(problem.risk());
        linked = Inequality.linked(problem.second());
        ProgramBuilder builder = new ProgramBuilder();
        builder.add(problem.first(), Formula::value, standing.sign(), j -> j);
        first = builder.build().tightened();
        groups = problem.risk().isMean() ? Math.max(1, Math.min(MOST_GROUPS, problem.scenarios())) : 1;
        master = new CutMaster(solver, workers.session()::poll, first, linked, groups);
        standing.resumed(CUTS).ifPresent(master::restore);
        relaxed = new RecourseSource.Simplex(
                standing.sign(), false, 0, wholeBounds(first.lower(), -1), wholeBounds(first.upper(), 1));
        exact = problem.second().integers().length == 0 ? null : RecourseSource.Simplex.whole(standing.sign(), 0);
        workers.reserve(3L + linked.length);
    }

    @Override
    public Estimate solve(double[] lower, double[] upper, int depth) {
        if (depth == 0) {
            tightenRoot(lower, upper);
        }
        double before = Double.NEGATIVE_INFINITY;
        for (int passes = 0; passes < MOST_PASSES; passes++) {
            LinearAnswer answer = least(lower, upper);
            double bound = master.isPriced() || !answer.optimal() ? answer.bound() : Double.NEGATIVE_INFINITY;
            if (!answer.optimal() || bound >= standing.cutoff()) {
                credit += passes > 0 && Double.isFinite(before) ? REWARD : 0;
                return Estimate.of(bound);
            }
            double[] point = Arrays.copyOf(answer.point(), first.size());
            Estimate estimate = new Estimate(bound, point, Double.isFinite(bound) ? answer.reduced() : Lanes.SHARED);
            double[] whole = first.within(lower, upper).rounded(point);
            if (Arrays.stream(first.integers()).anyMatch(j -> Branching.isFraction(point[j]))
                    || !master.admits(whole)) {
                if (master.isPriced() && !worthAPass(depth, passes, before, bound)) {
                    return estimate;
                }
                before = bound;
                pass(first.relaxed().rounded(point), false);
            } else {
                OptionalDouble loss = relaxedLosses.computeIfAbsent(key(whole), unknown -> pass(whole, true));
                if (loss.isPresent() && !master.cutsOff(answer)) {
                    double recourse = exact == null
                            ? loss.getAsDouble()
                            : exactLosses.computeIfAbsent(key(whole), unknown -> exactly(whole, exact));
                    standing.offer(whole, first.objective(whole) + recourse);
                    // Once the linked variables are fixed, the second stage's loss holds for the whole box.
                    return Arrays.stream(linked).allMatch(j -> lower[j] == upper[j])
                            ? Estimate.of(first.objective(whole) + recourse)
                            : estimate;
                }
            }
            if (!master.cutsOff(answer)) {
                return estimate;
            }
            standing.proceed();
        }
        throw Verdicts.stalled(Method.CUTS);
    }

    @Override
    public double probe(double[] lower, double[] upper) {
        LinearAnswer answer = master.glance(lower, upper);
        return answer.optimal() || answer.ending() == Ending.INFEASIBLE ? answer.bound() : Double.NaN;
    }

    @Override
    public Map<String, double[]> saved() {
        return Map.of(CUTS, master.saved());
    }

    /** Those of the first stage with its integers fixed as they are in the best decisions, in the user's sign. */
    public Prices prices() {
        LinearProgram fixed = first.fixed(standing.best());
        for (int passes = 0; passes < MOST_PASSES; passes++) {
            LinearAnswer answer = least(fixed.lower(), fixed.upper());
            if (!answer.optimal()) {
                break;
            }
            double[] point = fixed.rounded(Arrays.copyOf(answer.point(), first.size()));
            if (exact != null || (pass(point, true).isPresent() && !master.cutsOff(answer))) {
                return new Prices(
                        Vectors.times(standing.sign(), master.duals(answer)),
                        Vectors.times(standing.sign(), answer.reduced()));
            }
            if (!master.cutsOff(answer)) {
                break;
            }
        }
        return Prices.NONE;
    }

    private boolean worthAPass(int depth, int passes, double before, double bound) {
        if (passes > 0) {
            return Double.isFinite(before) && bound - before > WORTHWHILE * (standing.cutoff() - before);
        }
        if (depth <= SHALLOW || ++credit > 0) {
            credit -= depth <= SHALLOW ? 0 : PRICE;
            return true;
        }
        return false;
    }

    /** Cuts halfway between the master's point and the last one, which keeps the first passes from jumping about. */
    private void tightenRoot(double[] lower, double[] upper) {
        double[] core = new double[0];
        for (int passes = 0; passes < MOST_PASSES; passes++) {
            LinearAnswer answer = least(lower, upper);
            if (!answer.optimal()) {
                return;
            }
            boolean priced = master.isPriced();
            standing.raise(priced ? answer.bound() : Double.NEGATIVE_INFINITY);
            double[] point = Arrays.copyOf(answer.point(), first.size());
            for (int j = 0; j < point.length; j++) {
                double other = core.length > 0
                        ? core[j]
                        : first.isInteger(j) && Double.isFinite(upper[j] - lower[j])
                                ? lower[j] + upper[j] - point[j]
                                : point[j];
                point[j] = (point[j] + other) / 2;
            }
            core = first.relaxed().rounded(point);
            OptionalDouble recourse = pass(core, false);
            double loss = first.objective(core) + recourse.orElse(Double.NaN);
            standing.step();
            standing.proceed();
            if (priced
                    && Math.abs(loss - answer.bound())
                            <= Math.max(ROOT_GAP * Math.abs(loss), CheckedSolve.NO_GAP * master.unit())) {
                return;
            }
            if (!master.cutsOff(answer)) {
                if (Arrays.equals(core, first.relaxed().rounded(Arrays.copyOf(answer.point(), first.size())))) {
                    return;
                }
                core = Arrays.copyOf(answer.point(), first.size());
            }
        }
    }

    /** While the master is unbounded, passes are made ever further out, until their cuts hold it. */
    private LinearAnswer least(double[] lower, double[] upper) {
        LinearAnswer answer = master.solve(lower, upper);
        while (answer.ending() == Ending.UNBOUNDED) {
            reach *= WIDENING;
            if (reach > FURTHEST) {
                throw new Stopped(
                        Status.NUMERICAL_ERROR,
                        "The method cuts found no bound, so the problem may be unbounded. Settings.withMethod(Method.EXTENSIVE) decides that.");
            }
            double[] low = IntStream.range(0, lower.length)
                    .mapToDouble(j -> Math.max(lower[j], Math.min(0, upper[j]) - reach))
                    .toArray();
            double[] high = IntStream.range(0, lower.length)
                    .mapToDouble(j -> Math.min(upper[j], Math.max(0, lower[j]) + reach))
                    .toArray();
            for (int passes = 0; passes <= 2 * linked.length && answer.ending() == Ending.UNBOUNDED; passes++) {
                LinearAnswer near = master.solve(low, high);
                if (!near.optimal()) {
                    break;
                }
                pass(first.relaxed().rounded(Arrays.copyOf(near.point(), first.size())), false);
                boolean learnt = master.cutsOff(near);
                answer = master.solve(lower, upper);
                if (!learnt) {
                    break;
                }
            }
        }
        standing.measureIn(master.unit());
        return answer;
    }

    /** Adds the cuts at a point, and gives the relaxed loss of the second stage, unless it has none there. */
    private OptionalDouble pass(double[] point, boolean whole) {
        Oracle.Pass pass = ask(point, relaxed, whole && exact == null);
        if (pass instanceof Oracle.Excluded excluded) {
            for (Cut cut : excluded.cuts()) {
                if (!Double.isFinite(cut.value())) {
                    throw Verdicts.infeasible();
                }
                master.add(CutMaster.FEASIBILITY, cut.at(), cut.value(), cut.slopes());
            }
        }
        if (!(pass instanceof Oracle.Priced priced)) {
            return OptionalDouble.empty();
        }
        Cut cut = priced.cut();
        if (groups == 1) {
            master.add(0, cut.at(), cut.value(), cut.slopes());
        } else {
            workers.ask(new GroupLosses(groups))
                    .groups()
                    .forEach(group -> master.add(group.number(), cut.at(), group.loss(), group.slopes()));
        }
        if (whole && exact == null) {
            standing.offer(point, first.objective(point) + cut.value());
        }
        return OptionalDouble.of(cut.value());
    }

    private double exactly(double[] whole, RecourseSource source) {
        Oracle.Pass pass = ask(whole, source, true);
        if (pass instanceof Oracle.Undecided) {
            throw Verdicts.stalled(Method.CUTS);
        }
        return pass instanceof Oracle.Priced priced ? priced.cut().value() : Double.POSITIVE_INFINITY;
    }

    /** @param feasible whether the point and the source are the problem's own, so that an unbounded scenario settles it */
    private Oracle.Pass ask(double[] point, RecourseSource source, boolean feasible) {
        try {
            return Oracle.pass(workers, risk, linked, new KeepLosses(point, source, standing.sign(), true));
        } catch (Stopped stopped) {
            if (stopped.status() == Status.UNBOUNDED && !feasible) {
                throw new Stopped(
                        Status.NUMERICAL_ERROR,
                        "Without its integrality a scenario is unbounded, so the problem is unbounded or infeasible. Settings.withMethod(Method.EXTENSIVE) decides which.");
            }
            throw stopped;
        }
    }

    private List<Double> key(double[] point) {
        return Arrays.stream(Vectors.part(point, linked)).boxed().toList();
    }

    private double[] wholeBounds(double[] bounds, int side) {
        return Arrays.stream(linked)
                .mapToDouble(j -> first.isInteger(j) ? bounds[j] : side * Double.POSITIVE_INFINITY)
                .toArray();
    }
}
