package dev.saddleback.internal.programs;

import dev.saddleback.GapBound;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Grows a sample until the true gap of its solution is small enough. Round k bounds the gap on fresh samples, at the
 * confidence 1 - 0.05 / (k (k + 1)). The chances of error sum to less than 5%, so the bound holds with 95% in whichever
 * round the job ends, and for whatever reason.
 */
final class Precision extends TimedProgram<Solution> {
    private static final double RISK = 0.05;
    private static final int REPLICATIONS = 10;

    /** Far from the streams of solves, evaluations and single gap bounds, which users check this one with. */
    private static final int FIRST_STREAM = 1 << 20;

    /** A sample grows by a power of two up to this, which keeps Sobol points balanced. */
    private static final int MOST_GROWTH = 8;

    /** After this many rounds in a row without a bound, more scenarios are not the remedy. */
    private static final int MOST_UNBOUNDED = 3;

    /** The most of the precision that a search over integers may leave open, since no sample is large enough to close it. */
    private static final double SEARCH_SHARE = 0.1;

    /** A round's solution, with the decisions that it started from. */
    private record Round(SolveResult solution, Map<String, Double> near, double bound) {}

    private volatile Solve current;
    private volatile @Nullable Round best;
    private volatile int iterations;

    Precision(TwoStage problem, Settings settings) {
        super(
                problem,
                settings.withMipGap(Math.min(
                        settings.mipGap(), SEARCH_SHARE * settings.precision().orElseThrow())));
        current = new Solve(problem, this.settings);
    }

    @Override
    Solution compute(Session session) {
        if (problem.scenarios() == 0 || problem.source() instanceof Scenarios.Enumerated) {
            checkConvex();
            SolveResult whole = current.within(session);
            return whole.ending(
                    whole.status(),
                    whole.message(),
                    seconds(),
                    whole.iterations(),
                    whole.status() == Status.SOLVED
                            ? Math.abs(whole.objective() - whole.bound().orElse(whole.objective()))
                            : Double.POSITIVE_INFINITY);
        }
        if (!(problem.source() instanceof Scenarios.Drawn)) {
            throw new InvalidInputException(
                    "Settings.withPrecision grows a drawn sample, and these scenarios are given. Leave it out, or draw the scenarios from the model's distributions.");
        }
        checkConvex();
        RiskGap.require(problem);
        IntegerGap.require(problem);
        if (settings.checkpoint().isPresent()) {
            throw new InvalidInputException(
                    "A sample that grows cannot be checkpointed. Leave out Settings.withCheckpoint or Settings.withPrecision.");
        }
        Map<String, Double> near = Map.of();
        int solved = 0;
        int count = problem.scenarios();
        for (int round = 1, unbounded = 0; ; ) {
            NestedSession nested = NestedSession.after(session, iterations);
            SolveResult solution;
            try {
                current = new Solve(sample(count), settings, Solve.Extent.SUMS, near);
                solution = NestedSession.unlessStopped(current.within(nested));
            } catch (InvalidInputException refusal) {
                if (round == 1 || !nested.lackedRoom()) {
                    throw refusal;
                }
                if (count / 2 <= solved) {
                    throw unreached(String.valueOf(refusal.getMessage()));
                }
                count /= 2;
                continue;
            }
            if (solution.status() != Status.SOLVED) {
                throw new Stopped(solution.status(), "With " + count + " scenarios: " + solution.message());
            }
            int total = iterations + solution.iterations();
            iterations = total;
            offer(new Round(solution, near, Double.POSITIVE_INFINITY));
            GapBound gap = bound(session, solution, round);
            Round done =
                    new Round(solution, near, gap.status() == Status.SOLVED ? gap.bound() : Double.POSITIVE_INFINITY);
            offer(done);
            session.bounded(round++, count, solution.objective(), done.bound);
            double wanted = settings.precision().orElseThrow() * Math.abs(solution.objective());
            if (done.bound <= wanted) {
                return finish(session, done);
            }
            unbounded = gap.status() == Status.SOLVED ? 0 : unbounded + 1;
            if (unbounded == MOST_UNBOUNDED) {
                throw unreached("Fresh samples give no bound on the gap. " + gap.message()
                        + (gap.status() == Status.INFEASIBLE
                                ? " Give stage 2 a way out of every scenario, such as a shortfall at a price."
                                : ""));
            }
            near = solution.variables();
            solved = count;
            count = grown(count, done.bound / wanted);
        }
    }

    /** Gives the decisions with the least bound. Their scenarios are not handed over. */
    @Override
    public Solution abandon(Status status, String reason) {
        Round round = best;
        if (round == null || status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
            SolveResult last = current.abandon(status, reason);
            return last.ending(status, reason, seconds(), iterations + last.iterations(), Double.POSITIVE_INFINITY);
        }
        return round.solution.ending(status, reason, seconds(), iterations, round.bound);
    }

    private void checkConvex() {
        if (!Validation.firstStage(problem, settings).isConvex()) {
            throw new InvalidInputException(
                    "Settings.withPrecision needs a convex-concave model, and stage 1 is not convex in the min player's variables. Leave it out.");
        }
    }

    private TwoStage sample(int count) {
        Scenarios.Drawn drawn = (Scenarios.Drawn) problem.source();
        return problem.with(new Scenarios.Drawn(count, drawn.seed(), drawn.sampling()));
    }

    private GapBound bound(Session session, Solution solution, int round) {
        return NestedSession.unlessStopped(new Gap(
                        sample(solution.scenarios()),
                        solution.variables(),
                        REPLICATIONS,
                        settings,
                        FIRST_STREAM + REPLICATIONS * round,
                        1 - RISK / (round * (round + 1.0)))
                .run(NestedSession.silent(session)));
    }

    private void offer(Round round) {
        Round known = best;
        if (known == null || round.bound <= known.bound) {
            best = round;
        }
    }

    /** The workers hold a fresh sample by now, so the last one is solved again if its scenarios are wanted. */
    private Solution finish(Session session, Round last) {
        if (settings.recourse().isPresent()) {
            Solution again = new Solve(
                            sample(last.solution.scenarios()),
                            settings.withOutcomes(false),
                            Solve.Extent.ALL,
                            last.near)
                    .run(NestedSession.silent(session));
            if (again.status() != Status.SOLVED) {
                throw new Stopped(again.status(), again.message());
            }
        }
        return last.solution.ending(Status.SOLVED, "", seconds(), iterations, last.bound);
    }

    /** A bound falls no faster than 1 / N. */
    private static int grown(int count, double excess) {
        int factor = 2;
        while (factor < MOST_GROWTH && factor < excess && 2L * factor * count <= Scenarios.LIMIT) {
            factor *= 2;
        }
        if ((long) factor * count > Scenarios.LIMIT) {
            throw unreached("A sample may have at most " + Scenarios.LIMIT + " scenarios.");
        }
        return factor * count;
    }

    private static Stopped unreached(String why) {
        return new Stopped(Status.ITERATION_LIMIT, "The precision was not reached. " + why);
    }
}
