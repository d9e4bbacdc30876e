package dev.saddleback.cli.internal.experiments;

import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.plots.Figure;
import dev.saddleback.cli.internal.plots.Plot;
import dev.saddleback.cli.internal.terminal.Columns;
import dev.saddleback.cli.internal.terminal.Notation;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Experiment 1: the residual along the iteration, for random problems and starts at each tau. Both values of tau get
 * the same problems and starts, so that the difference between them is due to tau.
 */
public record ConvergencePaths(long seed, int problems, int starts) implements Experiment {
    private static final List<Double> TAUS = List.of(0.1, 0.5);
    private static final int SCENARIOS = 50;
    /** Fixed, as in Algorithm 1, so that the paths show the problem and not a step rule. The paper gives no value. */
    private static final double STEP = 0.1;
    /** The lowest residual drawn: a run may land exactly on its solution. */
    private static final double FLOOR = 1e-6;

    private record Run(double tau, int problem, int start, Solution solution, List<Event.Iteration> path) {}

    public static ConvergencePaths ofThePaper(long seed) {
        return new ConvergencePaths(seed, 5, 5);
    }

    @Override
    public Findings run(Engine engine, Consumer<String> progress) {
        Model game = PaperGame.model().withParameter("box", 10);
        List<Run> runs = new ArrayList<>();
        for (double tau : TAUS) {
            SplittableRandom random = new SplittableRandom(seed);
            for (int p = 1; p <= problems; p++) {
                Problem problem = game.withData(PaperGame.randomData(random))
                        .withParameter("tau", tau)
                        .sample(SCENARIOS, random.nextLong());
                for (int s = 1; s <= starts; s++) {
                    progress.accept("tau " + tau + "  problem " + p + "  start " + s);
                    List<Event.Iteration> path = Collections.synchronizedList(new ArrayList<>());
                    // At tau = 0.1 most draws break the paper's own assumption that Q2 and S2 are positive definite.
                    Settings settings = PaperGame.withRandomStart(
                            PaperGame.settings().withStepX(STEP).withStepY(STEP).withRedraw(true), random);
                    runs.add(new Run(tau, p, s, solve(engine, problem, settings, path), path));
                }
            }
        }
        long unsolved = runs.stream()
                .filter(run -> run.solution().status() != Status.SOLVED)
                .count();
        Figure figure =
                new Figure(2, () -> TAUS.stream().map(tau -> plot(tau, runs)).toList());
        return new Findings(summary(runs), csv(runs), figure, unsolved);
    }

    private static Solution solve(Engine engine, Problem problem, Settings settings, List<Event.Iteration> path) {
        Consumer<Event> listener = event -> {
            if (event instanceof Event.Iteration iteration) {
                path.add(iteration);
            }
        };
        return engine.submit(problem, settings, listener)
                .result()
                .toCompletableFuture()
                .join();
    }

    private static String summary(List<Run> runs) {
        Columns table = new Columns();
        table.add(
                "tau", "solved", "fewest iterations", "median", "most", "standard deviation", "scenarios drawn again");
        for (double tau : TAUS) {
            List<Solution> solutions = at(tau, runs).stream().map(Run::solution).toList();
            int[] counts =
                    solutions.stream().mapToInt(Solution::iterations).sorted().toArray();
            long solved = solutions.stream()
                    .filter(solution -> solution.status() == Status.SOLVED)
                    .count();
            int redrawn = solutions.stream().mapToInt(Solution::redrawn).sum();
            table.add(
                    tau,
                    solved + " of " + counts.length,
                    counts[0],
                    counts[counts.length / 2],
                    counts[counts.length - 1],
                    Notation.rounded(
                            Moments.deviation(
                                    Arrays.stream(counts).asDoubleStream().toArray()),
                            2),
                    Math.round(100.0 * redrawn / (SCENARIOS * counts.length)) + "%");
        }
        return table.toString();
    }

    private static String csv(List<Run> runs) {
        Csv table = new Csv();
        table.add("tau", "problem", "start", "status", "redrawn", "iteration", "residual", "objective");
        for (Run run : runs) {
            for (Event.Iteration step : run.path()) {
                table.add(
                        run.tau(),
                        run.problem(),
                        run.start(),
                        run.solution().status().label(),
                        run.solution().redrawn(),
                        step.iteration(),
                        step.residual(),
                        step.objective());
            }
        }
        return table.toString();
    }

    private static Plot plot(double tau, List<Run> runs) {
        int longest = runs.stream().mapToInt(run -> run.path().size()).max().orElse(1);
        Plot plot = new Plot("tau = " + tau, "iteration", "Res.val")
                .logarithmicY(FLOOR)
                .upTo(longest);
        for (Run run : at(tau, runs)) {
            if (!run.path().isEmpty()) {
                plot.labelledLine(
                        "problem " + run.problem(),
                        run.problem() - 1,
                        run.path().stream()
                                .mapToDouble(Event.Iteration::iteration)
                                .toArray(),
                        run.path().stream()
                                .mapToDouble(Event.Iteration::residual)
                                .toArray());
            }
        }
        return plot;
    }

    private static List<Run> at(double tau, List<Run> runs) {
        return runs.stream().filter(run -> run.tau() == tau).toList();
    }
}
