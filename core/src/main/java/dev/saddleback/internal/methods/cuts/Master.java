package dev.saddleback.internal.methods.cuts;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.interior.InteriorSolver;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.rewrites.Extension;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The first stage with the cuts in the place of the recourse, solved by the interior method. Its helpers are the step d
 * from a centre and the model's rise from there, so that no large constant hides a small gap. The other player's
 * variables are in no cut, so a solution holds that player's best reply.
 */
final class Master {
    private final FirstStage first;
    private final Oracle oracle;
    private final Bundle bundle;
    private final Workers workers;

    Master(FirstStage first, Oracle oracle, Bundle bundle, Workers workers) {
        this.first = first;
        this.oracle = oracle;
        this.bundle = bundle;
        this.workers = workers;
    }

    /** The best point for the model plus the sum of (metric d)^2 / (2 stride). */
    Candidate near(double[] centre, double[] metric, double stride) {
        double[] weights = Vectors.times(1 / (2 * stride), Vectors.times(metric, metric));
        return solve(centre, weights, Vectors.filled(metric.length, Double.POSITIVE_INFINITY));
    }

    /** The best point for the model alone, with each step at most its reach. */
    Candidate within(double[] centre, double[] reach) {
        return solve(centre, new double[reach.length], reach);
    }

    /** The point with the other player's best reply to it. */
    double[] replied(double[] point) {
        if (first.columns(oracle.player()).length == point.length) {
            return point;
        }
        FirstStage fixed = first.fixing(oracle.player(), point);
        return InteriorSolver.alone(workers.session(), fixed.stage())
                .solve(fixed, point)
                .point();
    }

    private Candidate solve(double[] centre, double[] weights, double[] reach) {
        Stage own = first.stage();
        Player player = oracle.player();
        int[] linked = oracle.linked();
        double[] from = Vectors.part(centre, linked);
        Extension stage = new Extension(own);
        int[] steps = new int[linked.length];
        for (int c = 0; c < linked.length; c++) {
            int j = linked[c];
            String name = own.variables().get(j).name();
            steps[c] = stage.helper(
                    name,
                    player,
                    from[c] - first.lower(j) > reach[c] ? -reach[c] : Double.NEGATIVE_INFINITY,
                    first.upper(j) - from[c] > reach[c] ? reach[c] : Double.POSITIVE_INFINITY,
                    0);
            Formula side = Formula.of(from[c]);
            stage.row(
                    name,
                    player,
                    new TreeMap<>(Map.of(j, Formula.ONE, steps[c], Formula.of(-1))),
                    Linear.NONE,
                    side,
                    side);
            if (weights[c] > 0) {
                stage.product(steps[c], steps[c], player.sign() * weights[c]);
            }
        }
        double base = bundle.model(from);
        int rise = Double.isFinite(base) ? stage.free("the recourse", player, player.sign()) : -1;
        for (Cut cut : bundle.cuts()) {
            Map<Integer, Formula> terms = new TreeMap<>();
            for (int c = 0; c < linked.length; c++) {
                terms.put(steps[c], Formula.of(cut.slopes()[c]));
            }
            if (!cut.isFeasibility()) {
                terms.put(rise, Formula.of(-1));
            }
            stage.row(
                    cut.isFeasibility() ? "the recourse of scenario " + (cut.scenario() + 1) : "a cut",
                    player,
                    terms,
                    Linear.NONE,
                    Formula.MINUS_INFINITY,
                    Formula.of((cut.isFeasibility() ? 0 : base) - cut.valueAt(from)));
        }
        FirstStage whole = new FirstStage(stage.stage(), first.java().padded(own.size()));
        Candidate solution = InteriorSolver.alone(workers.session(), whole.stage())
                .solve(whole, Arrays.copyOf(centre, whole.stage().size()));
        return new Candidate(
                first.clamp(Arrays.copyOf(solution.point(), own.size())),
                Double.NaN,
                solution.residual(),
                solution.prices());
    }
}
