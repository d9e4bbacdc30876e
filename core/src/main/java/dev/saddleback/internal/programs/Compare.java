package dev.saddleback.internal.programs;

import dev.saddleback.Comparison;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.TwoStage;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Solves a problem, and then the simpler ones that tell what its randomness and its adversary are worth. */
final class Compare extends TimedProgram<Comparison> {
    /** Two objectives count as equal within this share, and a gain that theory says is none as 0 within the next. */
    private static final double EQUAL = 1e-8;

    private static final double ACCURACY = 1e-6;

    private record Figures(
            Status status,
            String message,
            double seconds,
            Solution solution,
            double meanValuePlan,
            Map<String, Double> meanValueDecisions,
            double perfectInformation,
            double vss,
            double evpi,
            OptionalDouble unguardedPlan,
            List<String> notes)
            implements Comparison {}

    private final Solve solve;
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private volatile @Nullable Solution solution;
    private volatile Map<String, Double> meanValueDecisions = Map.of();
    private volatile double meanValuePlan = Double.NaN;
    private volatile double perfectInformation = Double.NaN;
    private volatile double unguardedPlan = Double.NaN;

    Compare(TwoStage problem, Settings settings) {
        super(problem, settings);
        solve = new Solve(problem, settings);
    }

    @Override
    Comparison compute(Session session) {
        if (settings.checkpoint().isPresent() || settings.precision().isPresent()) {
            throw new InvalidInputException(
                    "A comparison takes neither Settings.withCheckpoint nor Settings.withPrecision. Leave it out.");
        }
        Solution own = solve.run(session);
        solution = own;
        if (own.status() != Status.SOLVED) {
            return abandon(own.status(), own.message());
        }
        ComparedProblems others = new ComparedProblems(NestedSession.silent(session), problem, settings, own);
        if (problem.scenarios() == 0) {
            meanValueDecisions = own.variables();
            meanValuePlan = own.objective();
            perfectInformation = own.objective();
        } else {
            meanValuePlan = figure("The mean-value plan", () -> {
                meanValueDecisions = others.meanValueDecisions();
                return others.valueOf(meanValueDecisions);
            });
            perfectInformation = figure("Perfect information", others::perfectInformation);
        }
        if (hasAdversary()) {
            unguardedPlan = figure("The unguarded plan", others::unguardedPlan);
        }
        if (own.kind() == Solution.Kind.STATIONARY_POINT) {
            notes.add(
                    "Stage 1 is not convex, so each figure is that of a stationary point, and better ones may exist.");
        }
        return abandon(Status.SOLVED, "");
    }

    /** Gives the figures that are known so far. */
    @Override
    public Comparison abandon(Status status, String reason) {
        Solution known = solution;
        Solution own = known == null ? solve.abandon(status, reason) : known;
        return new Figures(
                status,
                reason,
                seconds(),
                own,
                meanValuePlan,
                meanValueDecisions,
                perfectInformation,
                loss(own.objective(), meanValuePlan),
                loss(perfectInformation, own.objective()),
                hasAdversary() ? OptionalDouble.of(unguardedPlan) : OptionalDouble.empty(),
                List.copyOf(notes));
    }

    private double figure(String name, DoubleSupplier finding) {
        try {
            return finding.getAsDouble();
        } catch (ComparedProblems.Missing missing) {
            notes.add(name + " has no figure. " + missing.getMessage());
            return Double.NaN;
        }
    }

    private boolean hasAdversary() {
        return problem.first().columnsOf(Player.MIN).length > 0
                && problem.first().columnsOf(Player.MAX).length > 0;
    }

    /** By how much the second is worse than the first: for the min player, or for a max player who is alone. */
    private double loss(double better, double worse) {
        boolean minimises =
                problem.first().columnsOf(Player.MIN).length + problem.second().columnsOf(Player.MIN).length > 0;
        double loss = minimises ? worse - better : better - worse;
        double size = Math.max(Math.abs(better), Math.abs(worse));
        return loss >= -(problem.hasIntegers() ? ACCURACY + settings.mipGap() : ACCURACY) * size && loss <= EQUAL * size
                ? 0
                : loss;
    }
}
