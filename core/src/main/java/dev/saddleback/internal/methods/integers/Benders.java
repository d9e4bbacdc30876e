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
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.TwoStage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Bounds a box by Benders' cuts, which all boxes share. Second-stage integers are relaxed for the cuts. The scenarios
 * are solved exactly only at a whole point that survives those (Angulo, Ahmed and Dey, 2016), and the tree then cuts
 * that point off. That is dear, so such a point waits while another box may hold a better one.
 */
public final class Benders implements NodeSolver {
    private static final String CUTS = "benders cuts";

    /** More groups give more cuts for each pass, and a slower master. */
    private static final int MOST_GROUPS = 100;

    /** The root is tight enough within this share of its loss. */
    private static final double ROOT_GAP = 1e-4;

    /** A box gets another pass at a fraction while the last one closed this share of what is left to the cutoff. */
    private static final double WORTHWHILE = 0.3;

    /** A box gets a pass at a fraction down to this depth, and below it a part of one as often as those have paid. */
    private static final int SHALLOW = 3;

    /** Such a pass costs so much credit. Each box earns 1, and one that a pass has closed the next figure. */
    private static final int PRICE = 8;

    private static final int REWARD = 4;

    private static final int MOST_PASSES = 1000;

    /** An unbounded master is held within a distance that grows by this factor, up to the next figure. */
    private static final double WIDENING = 10;

    private static final double FURTHEST = 1e13;

    /** A point waits for its exact loss through at most so many passes, so that a limit finds feasible decisions. */
    private static final int MOST_WAITED = 100;

    /** A whole point, and its loss with the second stage relaxed. */
    private record Candidate(double[] point, double least) {}

    private final Standing standing;
    private final LinearProgram first;
    private final CutMaster master;
    private final int[] linked;
    private final Passes passes;
    private final boolean wholeRecourse;

    /** The second stage's loss at whole points, by the values of the linked variables. */
    private final Map<List<Double>, OptionalDouble> relaxedLosses = new HashMap<>();

    private final Map<List<Double>, Double> exactLosses = new HashMap<>();

    /** The points whose exact loss is not known yet. */
    private final PriorityQueue<Candidate> waiting = new PriorityQueue<>(Comparator.comparingDouble(Candidate::least));

    private int waited;
    private double reach = 1;
    private int credit;

    public Benders(TwoStage problem, Workers workers, LinearSolver solver, Standing standing) {
        this.standing = standing;
        linked = Inequality.linked(problem.second());
        ProgramBuilder builder = new ProgramBuilder();
        builder.add(problem.first(), Formula::value, standing.sign(), j -> j);
        first = builder.build().tightened();
        int groups = problem.risk().isMean() ? Math.max(1, Math.min(MOST_GROUPS, problem.scenarios())) : 1;
        master = new CutMaster(solver, workers.session()::poll, first, linked, groups);
        standing.resumed(CUTS).ifPresent(master::restore);
        passes = new Passes(problem, workers, master, first);
        wholeRecourse = problem.second().integers().length > 0;
    }

    @Override
    public Estimate solve(double[] lower, double[] upper, int depth, double others) {
        if (depth == 0) {
            tightenRoot(lower, upper);
        }
        double before = Double.NEGATIVE_INFINITY;
        for (int made = 0; made < MOST_PASSES; made++) {
            LinearAnswer answer = least(lower, upper, aim());
            double bound = master.isPriced() || !answer.optimal() ? answer.bound() : Double.NEGATIVE_INFINITY;
            if (answer.optimal() && bound < standing.cutoff() && isDue(bound, others)) {
                do {
                    settle(waiting.element().point());
                    standing.proceed();
                } while (bound < standing.cutoff() && isDue(bound, others));
                continue;
            }
            if (!answer.optimal() || bound >= aim()) {
                credit += made > 0 && Double.isFinite(before) ? REWARD : 0;
                return !answer.optimal() || bound >= standing.cutoff() ? Estimate.of(bound) : Estimate.later(bound);
            }
            double[] point = Arrays.copyOf(answer.point(), first.size());
            Estimate estimate = new Estimate(bound, point, Double.isFinite(bound) ? answer.reduced() : Lanes.SHARED);
            double[] whole = first.within(lower, upper).rounded(point);
            if (Arrays.stream(first.integers()).anyMatch(j -> Branching.isFraction(point[j]))
                    || !master.admits(whole)) {
                if (master.isPriced() && !worthAPass(depth, made, before, bound)) {
                    return estimate;
                }
                before = bound;
                if (depth > SHALLOW && passes.haveParts() && Double.isFinite(aim())) {
                    passes.part(first.relaxed().rounded(point));
                } else {
                    pass(first.relaxed().rounded(point));
                }
            } else {
                OptionalDouble loss = lossAt(whole, answer, made < MOST_PASSES / 2 ? aim() : Double.POSITIVE_INFINITY);
                if (loss.isPresent() && !master.cutsOff(answer)) {
                    if (wholeRecourse && bound > others && !exactLosses.containsKey(key(whole))) {
                        return Estimate.later(bound);
                    }
                    double recourse = wholeRecourse ? settle(whole) : loss.getAsDouble();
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
        for (int made = 0; made < MOST_PASSES; made++) {
            LinearAnswer answer = least(fixed.lower(), fixed.upper(), Double.POSITIVE_INFINITY);
            if (!answer.optimal()) {
                break;
            }
            double[] point = fixed.rounded(Arrays.copyOf(answer.point(), first.size()));
            if (wholeRecourse || (offer(point) && !master.cutsOff(answer))) {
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

    @Override
    public double hope() {
        return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().least();
    }

    /** A box whose bound gets this high is closed, or can wait. */
    private double aim() {
        return Math.min(standing.cutoff(), hope());
    }

    /** Whether the best waiting point is to be solved exactly now. */
    private boolean isDue(double bound, double others) {
        return hope() < standing.cutoff() && (waited >= MOST_WAITED || (hope() <= bound && bound <= others));
    }

    /** Offers a point with the exact loss of its second stage, and gives that. */
    private double settle(double[] whole) {
        List<Double> key = key(whole);
        if (!exactLosses.containsKey(key)) {
            waited = 0;
            waiting.removeIf(other -> key(other.point()).equals(key));
        }
        double recourse = exactLosses.computeIfAbsent(key, unknown -> passes.exact(whole));
        standing.offer(whole, first.objective(whole) + recourse);
        return recourse;
    }

    /** Offers a whole point of a problem without second-stage integers, and says whether it has a recourse. */
    private boolean offer(double[] whole) {
        OptionalDouble loss = passes.full(whole, true);
        loss.ifPresent(recourse -> standing.offer(whole, first.objective(whole) + recourse));
        return loss.isPresent();
    }

    private boolean worthAPass(int depth, int made, double before, double bound) {
        if (made > 0) {
            return Double.isFinite(before) && bound - before > WORTHWHILE * (aim() - before);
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
        for (int made = 0; made < MOST_PASSES; made++) {
            LinearAnswer answer = least(lower, upper, Double.POSITIVE_INFINITY);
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
            OptionalDouble recourse = pass(core);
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
    private LinearAnswer least(double[] lower, double[] upper, double aim) {
        LinearAnswer answer = master.solve(lower, upper, aim);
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
            for (int made = 0; made <= 2 * linked.length && answer.ending() == Ending.UNBOUNDED; made++) {
                LinearAnswer near = master.solve(low, high, Double.POSITIVE_INFINITY);
                if (!near.optimal()) {
                    break;
                }
                pass(first.relaxed().rounded(Arrays.copyOf(near.point(), first.size())));
                boolean learnt = master.cutsOff(near);
                answer = master.solve(lower, upper, aim);
                if (!learnt) {
                    break;
                }
            }
        }
        standing.measureIn(master.unit());
        return answer;
    }

    /** Adds the cuts at a point that need not be whole. */
    private OptionalDouble pass(double[] point) {
        waited++;
        return passes.full(point, false);
    }

    /**
     * The second stage's relaxed loss at a whole point, which is offered or left to wait for its exact one. There is none
     * if the point has no recourse, or has been cut off as no better than the aim.
     */
    private OptionalDouble lossAt(double[] whole, LinearAnswer answer, double aim) {
        OptionalDouble known = relaxedLosses.get(key(whole));
        if (known != null) {
            return known;
        }
        waited++;
        boolean inParts = passes.haveParts() && master.isPriced() && Double.isFinite(aim);
        OptionalDouble loss =
                inParts ? passes.until(whole, answer, aim - answer.bound()) : passes.full(whole, !wholeRecourse);
        if (loss.isPresent() || !inParts) {
            relaxedLosses.put(key(whole), loss);
        }
        if (loss.isPresent() && wholeRecourse) {
            waiting.add(new Candidate(whole, first.objective(whole) + loss.getAsDouble()));
        } else if (loss.isPresent()) {
            standing.offer(whole, first.objective(whole) + loss.getAsDouble());
        }
        return loss;
    }

    private List<Double> key(double[] point) {
        return Arrays.stream(Vectors.part(point, linked)).boxed().toList();
    }
}
