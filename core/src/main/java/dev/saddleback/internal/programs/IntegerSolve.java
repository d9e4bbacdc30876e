package dev.saddleback.internal.programs;

import dev.saddleback.Exposure;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.SolverFailure;
import dev.saddleback.internal.linear.SolverProvider;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.methods.integers.Benders;
import dev.saddleback.internal.methods.integers.Extensive;
import dev.saddleback.internal.methods.integers.Standing;
import dev.saddleback.internal.methods.integers.Tree;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.RecourseSource;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The part of {@link Solve} that ends on a proven gap: problems with integers, and the method {@code extensive}. */
final class IntegerSolve {
    private final TwoStage problem;
    private final Settings settings;
    private final Solve.Extent extent;
    private final DoubleSupplier seconds;
    private final FirstStage first;
    private final Standing standing;
    private final Session session;
    private volatile Route route;

    /** @param before the iterations of a method that has given up */
    IntegerSolve(
            Session session,
            TwoStage problem,
            Settings settings,
            Solve.Extent extent,
            DoubleSupplier seconds,
            int before) {
        this.session = session;
        this.problem = problem;
        this.settings = settings;
        this.extent = extent;
        this.seconds = seconds;
        first = Validation.firstStage(problem, settings);
        route = Route.of(problem, first, settings);
        standing = new Standing(session, settings, problem.cautious().sign(), before);
    }

    Method method() {
        return route.way().method();
    }

    SolveResult run() {
        try {
            return switch (route.way()) {
                case EXTENSIVE -> extensive();
                case BENDERS -> benders();
                case CONVEX -> convex();
            };
        } catch (Stopped stopped) {
            if (route.way() != Route.Way.BENDERS
                    || stopped.status() != Status.NUMERICAL_ERROR
                    || !Route.canFallBack(problem, settings)) {
                throw stopped;
            }
            route = Route.by(Route.Way.EXTENSIVE, "", problem);
            return run();
        } catch (SolverFailure failure) {
            session.poll();
            throw new Stopped(Status.FAILED, String.valueOf(failure.getMessage()));
        }
    }

    /** Gives the best decisions that are known to be feasible, if there are any. */
    SolveResult abandon(Status status, String reason) {
        return result(status, reason, Prices.NONE, Map.of(), null, Appraisal.unknown(problem));
    }

    private SolveResult extensive() {
        Workers workers = new Workers(session, route.problem(), settings.redraw());
        Extensive.Solved solved = new Extensive(route.problem(), workers, standing).solve();
        boolean optimalEach =
                problem.risk().isMean() || !problem.attitude().constraints().isEmpty();
        return surveyed(workers, optimalEach ? solved.recourse() : exact(), solved.prices(), solved.spanning());
    }

    private SolveResult benders() {
        Workers workers = new Workers(session, route.problem(), settings.redraw());
        Prices prices;
        try (LinearSolver solver = SolverProvider.solver()) {
            Benders benders = new Benders(route.problem(), workers, solver, standing);
            new Tree(route.problem(), benders, standing).search();
            prices = benders.prices();
        }
        return surveyed(workers, exact(), prices, Map.of());
    }

    private SolveResult convex() {
        new Tree(problem, new ConvexNodes(session, problem, settings, standing), standing).search();
        Standing.Score score = standing.score();
        Settings plain = Settings.defaults()
                .withRedraw(settings.redraw())
                .withOutcomes(settings.outcomes())
                .withDetails(settings.details());
        SolveResult fixed = new Solve(
                        ConvexNodes.within(problem, score.point(), score.point()),
                        settings.recourse().map(plain::withRecourse).orElse(plain),
                        extent,
                        Map.of())
                .within(NestedSession.silent(session));
        if (fixed.status() != Status.SOLVED) {
            throw new Stopped(fixed.status(), fixed.message());
        }
        return fixed.proven(seconds.getAsDouble(), score);
    }

    private RecourseSource exact() {
        return RecourseSource.Simplex.whole(problem.cautious().sign(), 0);
    }

    private SolveResult surveyed(Workers workers, RecourseSource source, Prices prices, Map<String, Double> spanning) {
        double[] point = Arrays.copyOf(standing.score().point(), problem.first().size());
        OutcomeSurvey survey =
                new OutcomeSurvey(workers, point, first.value(point), source, settings.details(), problem.cautious());
        Optional<Exposure> exposure = problem.attitude().isNeutral() || extent == Solve.Extent.DECISIONS
                ? Appraisal.unknown(problem)
                : Optional.of(new Appraisal(problem, survey).exposure());
        OutcomeDistribution outcomes = null;
        if (problem.scenarios() > 0 && extent != Solve.Extent.DECISIONS) {
            outcomes = settings.outcomes() ? survey.gather() : settings.details() ? survey.means() : null;
            settings.recourse().filter(consumer -> extent == Solve.Extent.ALL).ifPresent(survey::handOver);
        }
        return result(Status.SOLVED, "", prices, spanning, outcomes, exposure);
    }

    private SolveResult result(
            Status status,
            String message,
            Prices prices,
            Map<String, Double> spanning,
            @Nullable OutcomeDistribution outcomes,
            Optional<Exposure> exposure) {
        Standing.Score score = standing.score();
        boolean none = status == Status.INFEASIBLE || status == Status.UNBOUNDED || Double.isNaN(score.objective());
        double[] point = Arrays.copyOf(score.point(), problem.first().size());
        double own = none ? Double.NaN : new FirstStage(problem.first(), JavaTerms.NONE).value(point);
        Map<String, Double> duals = new LinkedHashMap<>(NamedDecisions.duals(problem.first(), prices));
        duals.putAll(spanning);
        boolean proves = problem.hasIntegers() && status != Status.INFEASIBLE && status != Status.UNBOUNDED;
        boolean limit =
                none && (status == Status.TIME_LIMIT || status == Status.ITERATION_LIMIT || status == Status.CANCELLED);
        return new SolveResult(
                status,
                limit ? message + " No feasible decisions had been found." : message,
                seconds.getAsDouble(),
                status != Status.SOLVED
                        ? Solution.Kind.UNSOLVED
                        : problem.hasIntegers() ? Solution.Kind.GLOBAL_OPTIMUM : Solution.Kind.SADDLE_POINT,
                method(),
                none ? Double.NaN : score.objective(),
                none ? Double.NaN : score.gap(),
                score.steps(),
                problem.scenarios(),
                0,
                none ? Map.of() : NamedDecisions.of(problem.first(), point),
                Collections.unmodifiableMap(duals),
                NamedDecisions.reducedCosts(problem.first(), prices),
                problem.javaTerms().equals(JavaTerms.NONE)
                        ? List.of(own, score.objective() - own)
                        : List.of(Double.NaN, Double.NaN),
                List.of(),
                Optional.ofNullable(settings.outcomes() ? outcomes : null).flatMap(OutcomeDistribution::outcomes),
                Optional.ofNullable(settings.details() ? outcomes : null).flatMap(OutcomeDistribution::details),
                OptionalDouble.empty(),
                exposure,
                proves ? OptionalDouble.of(score.bound()) : OptionalDouble.empty(),
                proves ? OptionalDouble.of(score.gap()) : OptionalDouble.empty());
    }
}
