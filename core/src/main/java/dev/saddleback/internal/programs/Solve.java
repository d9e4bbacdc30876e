package dev.saddleback.internal.programs;

import dev.saddleback.Exposure;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.interior.InteriorSolver;
import dev.saddleback.internal.methods.outer.Multistart;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.rewrites.Lagrangian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Finds the first-stage decisions. */
final class Solve extends TimedProgram<Solution> {
    /** How much of what the settings ask about the second stage is found out. */
    enum Extent {
        DECISIONS,
        /** The outcomes and details, but no scenario is handed over. */
        SUMS,
        ALL
    }

    private final Extent extent;
    private final Map<String, Double> near;
    private volatile @Nullable Progress progress;
    private volatile @Nullable Multistart starts;
    private volatile int redrawn;
    private volatile @Nullable Restatement restatement;
    private volatile @Nullable IntegerSolve searching;
    private volatile double[] reached = Lanes.SHARED;

    Solve(TwoStage problem, Settings settings) {
        this(problem, settings, Extent.ALL, Map.of());
    }

    /** @param near the decisions of a similar problem, from which this one starts */
    Solve(TwoStage problem, Settings settings, Extent extent, Map<String, Double> near) {
        super(problem, settings);
        this.extent = extent;
        this.near = near;
    }

    @Override
    SolveResult compute(Session session) {
        if (Route.isNeeded(problem, settings)) {
            IntegerSolve search = new IntegerSolve(session, problem, settings, extent, this::seconds, 0);
            searching = search;
            session.started(search.method(), problem.scenarios());
            return search.run();
        }
        try {
            Restatement restated = SpannedRates.settled(
                    session, problem, settings.method(), row -> Lagrangian.Interval.FREE, settings);
            restatement = restated;
            return solve(session, restated);
        } catch (Stopped stopped) {
            Stopped ending =
                    SpanningRows.conflict(session, problem, stopped, settings).orElse(stopped);
            if (ending.status() != Status.NUMERICAL_ERROR || !Route.canFallBack(problem, settings)) {
                throw ending;
            }
            Progress counter = progress;
            IntegerSolve search = new IntegerSolve(
                    session,
                    problem,
                    settings.withMethod(Method.EXTENSIVE),
                    extent,
                    this::seconds,
                    counter == null ? 0 : counter.iterations());
            searching = search;
            return search.run();
        }
    }

    private SolveResult solve(Session session, Restatement restated) {
        FirstStage first = Validation.firstStage(restated.problem(), settings);
        Progress counter = new Progress(session, settings, first::value);
        progress = counter;
        Setup setup = new Setup(session, restated.problem(), first, settings, counter, true);
        redrawn = setup.redrawn();
        session.started(setup.choice().method(), problem.scenarios());
        setup.begin(first);
        boolean convex = first.isConvex();
        Multistart search = new Multistart(counter);
        starts = search;
        double[] start = Validation.start(first, settings);
        Arrays.setAll(
                start, j -> near.getOrDefault(first.stage().variables().get(j).name(), start[j]));
        Multistart.Found best;
        try {
            best = search.run(setup, first, first.clamp(start), convex ? 1 : settings.starts(), session.resumed());
        } catch (Stopped stopped) {
            return counter.last()
                    .filter(last -> convex && stopped.status() == Status.NUMERICAL_ERROR)
                    .flatMap(last -> unattained(setup, first, last.candidate(), last.objective()))
                    .orElseThrow(() -> stopped);
        }
        Appraisal appraisal = problem.attitude().isNeutral() || extent == Extent.DECISIONS
                ? null
                : appraise(session, restated, setup, first, best.candidate());
        OutcomeDistribution outcomes = null;
        if (problem.scenarios() > 0
                && extent != Extent.DECISIONS
                && (settings.outcomes()
                        || settings.details()
                        || settings.recourse().isPresent())) {
            OutcomeSurvey survey = appraisal != null ? appraisal.survey() : setup.survey(first, best.candidate(), true);
            outcomes = settings.outcomes() ? survey.gather() : settings.details() ? survey.means() : null;
            if (extent == Extent.ALL) {
                settings.recourse().ifPresent(survey::handOver);
            }
        }
        Optional<SolveResult> unattained =
                convex ? unattained(setup, first, best.candidate(), best.objective()) : Optional.empty();
        if (unattained.isPresent()) {
            return unattained.get();
        }
        return result(
                Status.SOLVED,
                appraisal == null ? "" : appraisal.shortfall(),
                convex ? Solution.Kind.SADDLE_POINT : Solution.Kind.STATIONARY_POINT,
                best.candidate(),
                appraisal != null && appraisal.whole() ? appraisal.objective() : best.objective(),
                outcomes,
                appraisal != null && appraisal.whole() ? appraisal.exposure() : null);
    }

    /** A risk leaves the recourse outside its tail arbitrary, so the scenarios are solved again, unless rows tie them. */
    private Appraisal appraise(Session session, Restatement restated, Setup setup, FirstStage first, Candidate solved) {
        if (restated.spans()) {
            return new Appraisal(problem, SpanningRows.survey(restated, setup, first, solved));
        }
        FirstStage own = new FirstStage(problem.first(), problem.javaTerms());
        return new FixedDecisions(session, problem, own, restated.own(solved.point()), Method.AUTO, settings)
                .appraise(problem);
    }

    /** The result of a problem whose objective only nears its best value, if this is one. */
    private Optional<SolveResult> unattained(Setup setup, FirstStage first, Candidate last, double objective) {
        if (!problem.attitude().isNeutral()) {
            // The workers may hold the scenarios in another form by now.
            setup.workers().reopen();
        }
        return InteriorSolver.fading(setup.workers(), first)
                .map(reason -> unsolved(Status.UNBOUNDED, reason, last, objective));
    }

    /** Gives the best local solution if a start has finished, and otherwise the last point. */
    @Override
    public SolveResult abandon(Status status, String reason) {
        IntegerSolve other = searching;
        if (other != null) {
            return other.abandon(status, reason);
        }
        Progress counter = progress;
        Multistart search = starts;
        boolean none = status == Status.INFEASIBLE || status == Status.UNBOUNDED;
        if (!none && search != null && !search.found().isEmpty()) {
            Multistart.Found best = search.found().get(0);
            return unsolved(status, reason, best.candidate(), best.objective());
        }
        Optional<Progress.Last> last = counter == null || none ? Optional.empty() : counter.last();
        if (last.isPresent()) {
            return unsolved(status, reason, last.get().candidate(), last.get().objective());
        }
        FirstStage first = new FirstStage(problem.first(), JavaTerms.NONE);
        double[] point = none
                ? Lanes.SHARED
                : Optional.ofNullable(counter)
                        .flatMap(Progress::resumedPoint)
                        .orElseGet(() -> Validation.start(first, settings));
        return unsolved(status, reason, new Candidate(point, Double.NaN, Double.NaN), Double.NaN);
    }

    private SolveResult unsolved(Status status, String reason, Candidate last, double objective) {
        return result(status, reason, Solution.Kind.UNSOLVED, last, objective, null, null);
    }

    private SolveResult result(
            Status status,
            String message,
            Solution.Kind kind,
            Candidate candidate,
            double objective,
            @Nullable OutcomeDistribution outcomes,
            @Nullable Exposure exposure) {
        Progress counter = progress;
        Multistart search = starts;
        List<Solution.Local> locals = new ArrayList<>();
        if (search != null && settings.starts() > 1) {
            for (Multistart.Found found : search.found()) {
                locals.add(new SolveResult.LocalSolution(
                        found.objective(), named(found.candidate().point()), found.starts()));
            }
        }
        reached = candidate.point();
        Prices prices = status == Status.SOLVED ? candidate.prices() : Prices.NONE;
        Restatement restated = restatement;
        Map<String, Double> duals = new LinkedHashMap<>(NamedDecisions.duals(problem.first(), prices));
        double recourse = candidate.recourse();
        if (restated != null && !problem.attitude().isNeutral() && Double.isFinite(objective)) {
            duals.putAll(status == Status.SOLVED ? restated.duals(candidate.point()) : Map.of());
            recourse = objective
                    - new FirstStage(problem.first(), problem.javaTerms()).value(restated.own(candidate.point()));
        }
        return new SolveResult(
                status,
                message,
                seconds(),
                kind,
                counter == null ? Method.AUTO : counter.method(),
                objective,
                candidate.residual(),
                counter == null ? 0 : counter.iterations(),
                problem.scenarios(),
                redrawn,
                named(candidate.point()),
                Collections.unmodifiableMap(duals),
                NamedDecisions.reducedCosts(problem.first(), prices),
                List.of(objective - recourse, recourse),
                List.copyOf(locals),
                Optional.ofNullable(settings.outcomes() ? outcomes : null).flatMap(OutcomeDistribution::outcomes),
                Optional.ofNullable(settings.details() ? outcomes : null).flatMap(OutcomeDistribution::details),
                OptionalDouble.empty(),
                Optional.ofNullable(exposure).or(() -> Appraisal.unknown(problem)),
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    private Map<String, Double> named(double[] point) {
        return point.length == 0 && problem.first().size() > 0
                ? Map.of()
                : NamedDecisions.of(
                        problem.first(), Arrays.copyOf(point, problem.first().size()));
    }

    /** That of the last result, with its helpers. */
    double[] point() {
        return reached;
    }

    /** Runs as a part of another program. */
    SolveResult within(Session session) {
        return (SolveResult) run(session);
    }
}
