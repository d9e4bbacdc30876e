package dev.saddleback.internal.methods.cuts;

import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.interior.InteriorMethod;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Linking;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.risk.Assessment;
import dev.saddleback.internal.risk.Losses;
import dev.saddleback.internal.risk.Mixture;
import java.util.List;
import java.util.Optional;

/** One pass: solves every scenario at a first stage, on the workers, and gives the cuts that follow from it. */
public final class Oracle {
    /** How a pass ended. */
    public sealed interface Pass {}

    /**
     * Every scenario was solved.
     *
     * @param cut its value is the risk of the loss, which is psi2 times the sign of {@link #player}
     * @param magnitude the expected size of a scenario's value
     */
    public record Priced(Cut cut, double magnitude) implements Pass {}

    /** Some scenarios have no recourse. The cuts are those of the few that are furthest from one. */
    public record Excluded(List<Cut> cuts) implements Pass {}

    /** This scenario, counted from 0, was neither solved nor shown to have no recourse. A point nearby may do. */
    public record Undecided(int scenario) implements Pass {}

    private final Workers workers;
    private final SolutionMethod.Solver interior;
    private final Mixture mixture;
    private final Player player;
    private final int[] linked;

    /** Surveys the scenarios of a problem against which there is no {@link #objection}. */
    public Oracle(Brief brief, Workers workers, Progress progress) {
        TwoStage problem = brief.problem();
        this.workers = workers;
        interior = new InteriorMethod().load(brief, workers, progress, false);
        mixture = new Mixture(problem.attitude().risk());
        linked = Inequality.linked(problem.second());
        player = linked.length == 0
                ? problem.cautious()
                : problem.first().variables().get(linked[0]).player();
    }

    /** Why the recourse is not a convex function for one player, as a clause. */
    public static Optional<String> objection(TwoStage problem) {
        Linking linking = Linking.of(problem.second());
        if (linking.min().length > 0 && linking.max().length > 0) {
            List<String> names = problem.first().names();
            return Optional.of("stage 2 uses stage 1 variables of both players, such as " + names.get(linking.min()[0])
                    + " and " + names.get(linking.max()[0]));
        }
        return problem.attitude().constraints().stream()
                .findFirst()
                .map(row -> "the constraint " + row.name() + " spans the scenarios");
    }

    /** The player whose first-stage variables the second stage uses. */
    public Player player() {
        return player;
    }

    /** Those variables, in the order of a cut's slopes. Do not change them. */
    public int[] linked() {
        return linked;
    }

    /** How many scenarios were drawn again. */
    public int redrawn() {
        return interior.redrawn();
    }

    /** The doubles that a worker keeps for each scenario: its number, probability, loss and slopes. */
    public long storage() {
        return 3L + linked.length;
    }

    /** New blocks of the interior method, in the units that suit the point. */
    public RecourseSource source(FirstStage first, double[] point) {
        return interior.recourseAt(first, new Candidate(point, Double.NaN, Double.NaN), false);
    }

    /**
     * Makes the pass at a whole first-stage point.
     *
     * @throws Stopped if every scenario has a recourse and one of them is unbounded
     */
    public Pass at(FirstStage first, double[] point) {
        return workers.recipe().shards() == 0
                ? new Priced(new Cut(Lanes.SHARED, 0, Lanes.SHARED, -1), 0)
                : pass(workers, mixture, linked, new KeepLosses(point, source(first, point), player.sign(), true));
    }

    /** The same for second stages from any source that gives slopes. */
    public static Pass pass(Workers workers, Mixture mixture, int[] linked, KeepLosses question) {
        double[] at = Vectors.part(question.first(), linked);
        Losses losses = new Losses(workers, question);
        KeepLosses.Kept kept = losses.kept();
        if (kept.infeasible().count() > 0) {
            return new Excluded(kept.violations().stream()
                    .map(violation -> new Cut(at, violation.size(), violation.slopes(), violation.scenario()))
                    .toList());
        }
        if (kept.failed().count() > 0) {
            return new Undecided(kept.failed().first().get(0));
        }
        if (kept.unbounded().count() > 0) {
            throw new Stopped(
                    Status.UNBOUNDED,
                    "The problem is unbounded: in "
                            + workers.recipe()
                                    .scenarios()
                                    .describe(kept.unbounded().first().get(0))
                            + " the stage 2 objective improves without limit. Bound its variables, or check the signs of their coefficients.");
        }
        Assessment assessment = mixture.assess(losses, true);
        return new Priced(new Cut(at, assessment.value(), assessment.slopes(), -1), kept.magnitude());
    }
}
