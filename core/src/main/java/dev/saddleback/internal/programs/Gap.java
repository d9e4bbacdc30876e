package dev.saddleback.internal.programs;

import dev.saddleback.GapBound;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.util.Arrays;
import java.util.Map;

/**
 * Bounds the duality gap of fixed decisions by replication (Mak, Morton and Wood, 1999, for two players). On each fresh
 * sample, the gap is the max player's best reply to x1 less the min player's best reply to y1. A table or a whole
 * finite distribution is the true one, so its gap is computed once, exactly.
 */
final class Gap extends TimedProgram<GapBound> {
    /** Streams 0 and 1 are those of solves and evaluations. */
    private static final int FIRST_STREAM = 2;

    private record Bound(
            Status status,
            String message,
            double seconds,
            double estimate,
            double bound,
            int replications,
            int scenarios)
            implements GapBound {}

    private final Map<String, Double> decisions;
    private final int replications;
    private final int firstStream;
    private final double confidence;

    Gap(TwoStage problem, Map<String, Double> decisions, int replications, Settings settings) {
        this(problem, decisions, replications, settings, FIRST_STREAM, 0.95);
    }

    /** @param firstStream that of the first replication's sample */
    Gap(
            TwoStage problem,
            Map<String, Double> decisions,
            int replications,
            Settings settings,
            int firstStream,
            double confidence) {
        super(problem, settings);
        this.firstStream = firstStream;
        this.confidence = confidence;
        this.decisions = decisions;
        this.replications = replications;
    }

    @Override
    GapBound compute(Session session) {
        if (replications < 2) {
            throw new InvalidInputException(
                    "The number of replications is " + replications + ". A confidence bound needs 2 or more.");
        }
        RiskGap.require(problem);
        IntegerGap.require(problem);
        FirstStage first = Validation.firstStage(problem, settings);
        if (!first.isConvex()) {
            throw new InvalidInputException(
                    "The gap needs a convex-concave model, and stage 1 is not convex in the min player's variables. Leave Engine.gap out, or compare the points that Settings.withStarts finds.");
        }
        double[] point = NamedDecisions.point(first, decisions, session);
        if (settings.checkpoint().isPresent()) {
            throw new InvalidInputException("A gap bound cannot be checkpointed. Leave the checkpoint out.");
        }
        RiskGap risky = problem.risk().isMean() ? null : new RiskGap(session, problem, first, point, settings);
        if (!(problem.source() instanceof Scenarios.Drawn drawn) || problem.scenarios() == 0) {
            double gap = risky != null ? risky.on(problem) : gap(session, problem, first, point, 0);
            return new Bound(Status.SOLVED, "", seconds(), gap, gap, 1, problem.scenarios());
        }
        double[] gaps = new double[replications];
        for (int r = 0; r < replications; r++) {
            TwoStage sample = problem.with(
                    new Scenarios.Drawn(drawn.count(), drawn.seed(), drawn.sampling(), firstStream + r, 1));
            gaps[r] = risky != null ? risky.on(sample) : gap(session, sample, first, point, r);
        }
        double mean = Arrays.stream(gaps).average().orElseThrow();
        double variance =
                Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum() / (replications - 1);
        return new Bound(
                Status.SOLVED,
                "",
                seconds(),
                mean,
                mean + OutcomeDistribution.student(confidence, replications) * Math.sqrt(variance / replications),
                replications,
                problem.scenarios());
    }

    @Override
    public GapBound abandon(Status status, String reason) {
        return new Bound(status, reason, seconds(), Double.NaN, Double.NaN, replications, problem.scenarios());
    }

    private double gap(Session session, TwoStage sample, FirstStage first, double[] point, int replication) {
        if (Route.isNeeded(sample, settings)) {
            return IntegerGap.on(session, sample, first, point, settings);
        }
        Progress progress = new Progress(session, settings, first::value);
        Setup setup = new Setup(session, sample, first, settings, progress, true);
        if (replication == 0) {
            session.started(setup.choice().method(), problem.scenarios());
        }
        double gap = 0;
        for (Player fixed : Player.values()) {
            try {
                progress.restart();
                gap += fixed.sign() * progress.objective(setup.solve(first.fixing(fixed, point), point));
            } catch (Stopped stopped) {
                throw new Stopped(
                        stopped.status(),
                        "In replication " + (replication + 1) + ", with the " + fixed.label()
                                + " player's decisions fixed: " + stopped.reason());
            }
        }
        return Math.max(0, gap);
    }
}
