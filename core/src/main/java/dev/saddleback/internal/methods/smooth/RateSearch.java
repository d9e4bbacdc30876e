package dev.saddleback.internal.methods.smooth;

import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.interior.InteriorMethod;
import dev.saddleback.internal.model.FixedRateMeasure;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.rewrites.RiskRows;
import dev.saddleback.internal.risk.Assessment;
import dev.saddleback.internal.risk.Losses;
import dev.saddleback.internal.risk.Mixture;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minimises over the decisions and the measures' rates in turn. At fixed rates the risk is an expectation, by {@link
 * RiskRows}, and at fixed decisions cheap rounds give the best rates. The objective is jointly convex in the decisions
 * and the inverse rates, and smooth in those, so a point that neither turn improves is a solution.
 *
 * @param neutral the interior method on the problem's expectation, whose solution gives the first rates
 */
record RateSearch(Brief brief, Workers workers, Progress progress, SolutionMethod.Solver neutral)
        implements SolutionMethod.Solver {
    /** The checkpoint key of the rates of the round under way, which are empty once the search has been given up. */
    private static final String FIXED_RATES = "bends";

    private static final int MOST_ROUNDS = 10;

    /** The objective counts as at least this share of its parts, which may cancel. */
    private static final double CANCELLATION = 1e-2;

    /** Each round must cut the gain to this share, or the rest would be more than the last gain tells. */
    private static final double CONTRACTION = 0.5;

    /** One round's solution, and what the best rates make of it. */
    private record Round(Candidate candidate, double gain, List<FixedRateMeasure> next) {}

    @Override
    public int redrawn() {
        return neutral.redrawn();
    }

    @Override
    public void begin(FirstStage first) {
        // The problem changes from round to round, so checkpoints hold the rates and not the iterates.
    }

    @Override
    public RecourseSource recourseAt(FirstStage first, Candidate candidate, boolean solved) {
        return neutral.recourseAt(first, candidate, false);
    }

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        double[] saved = workers.session().resumed().state().get(FIXED_RATES);
        Candidate sound = new Candidate(start, Double.NaN, Double.NaN);
        try {
            List<FixedRateMeasure> fixedRates;
            if (saved == null) {
                sound = neutral.solve(first, start);
                fixedRates = assess(workers, sound.point(), neutral.recourseAt(first, sound, true))
                        .fixedRates();
            } else {
                fixedRates = restored(saved);
            }
            double before = Double.POSITIVE_INFINITY;
            for (int k = 0; k < MOST_ROUNDS && !fixedRates.isEmpty(); k++) {
                progress.remember(FIXED_RATES, saved(fixedRates));
                Round round = round(first, start, fixedRates);
                if (progress.stopping().ratesSettled(round.gain)) {
                    return round.candidate;
                }
                fixedRates = round.gain < CONTRACTION * before ? round.next : List.of();
                before = round.gain;
                sound = round.candidate;
            }
        } catch (Stopped stopped) {
            // A risk may bound a problem whose expectation is unbounded, and rates that are too low may not.
            if (stopped.status() != Status.NUMERICAL_ERROR && stopped.status() != Status.UNBOUNDED) {
                throw stopped;
            }
        }
        progress.remember(FIXED_RATES, Lanes.SHARED);
        progress.fallBackTo(new Candidate(sound.point(), Double.NaN, Double.NaN));
        throw new Stopped(
                Status.NUMERICAL_ERROR,
                "The interior method could not finish under the risk "
                        + brief.problem().risk() + ". Use Settings.withMethod(Method.CUTS).");
    }

    private Round round(FirstStage first, double[] start, List<FixedRateMeasure> fixedRates) {
        TwoStage given = brief.problem();
        TwoStage own = new TwoStage(
                first.stage(), given.second(), given.source(), first.java(), List.of(), 0, given.attitude());
        RiskRows rows = RiskRows.of(own, new Mixture(given.risk()).tails(), fixedRates);
        FirstStage longer =
                new FirstStage(rows.problem().first(), rows.problem().javaTerms());
        Workers rewritten =
                new Workers(workers.session(), rows.problem(), brief.settings().redraw());
        UnaryOperator<Candidate> back = found -> {
            double[] point = Arrays.copyOf(found.point(), start.length);
            return new Candidate(
                    point,
                    longer.value(found.point()) - first.value(point) + found.recourse(),
                    found.residual(),
                    found.prices());
        };
        progress.translate(back);
        try {
            SolutionMethod.Solver solver = new InteriorMethod().load(brief, rewritten, progress, true);
            Candidate solved =
                    solver.solve(longer, Arrays.copyOf(start, longer.stage().size()));
            Assessment best = assess(
                    rewritten,
                    solved.point(),
                    RecourseSource.Revalued.variable(solver.recourseAt(longer, solved, true), rows.value()));
            Candidate candidate = back.apply(solved);
            double recourse = given.cautious().sign() * best.value();
            double firstValue = first.value(candidate.point());
            double size =
                    Math.max(Math.abs(firstValue + recourse), CANCELLATION * (Math.abs(firstValue) + best.magnitude()));
            return new Round(
                    new Candidate(candidate.point(), recourse, candidate.residual(), candidate.prices()),
                    Math.abs(candidate.recourse() - recourse) / size,
                    best.fixedRates());
        } finally {
            progress.translate(UnaryOperator.identity());
        }
    }

    private Assessment assess(Workers holders, double[] point, RecourseSource source) {
        Losses losses = new Losses(
                holders,
                new KeepLosses(point, source, brief.problem().cautious().sign(), false));
        if (!losses.kept().whole()) {
            throw new Stopped(Status.NUMERICAL_ERROR, "A scenario could not be solved.");
        }
        return new Mixture(brief.problem().risk()).assess(losses, false);
    }

    private static double[] saved(List<FixedRateMeasure> fixedRates) {
        return fixedRates.stream()
                .flatMapToDouble(smooth -> DoubleStream.of(
                        smooth.weight(), smooth.exponential() ? 1 : 0, smooth.rate(), smooth.radius(), smooth.centre()))
                .toArray();
    }

    private static List<FixedRateMeasure> restored(double[] saved) {
        return IntStream.iterate(0, at -> at < saved.length, at -> at + 5)
                .mapToObj(at ->
                        new FixedRateMeasure(saved[at], saved[at + 1] > 0, saved[at + 2], saved[at + 3], saved[at + 4]))
                .toList();
    }
}
