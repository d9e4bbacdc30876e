package dev.saddleback.cli.internal.experiments;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.plots.Figure;
import dev.saddleback.cli.internal.plots.Plot;
import dev.saddleback.cli.internal.terminal.Columns;
import dev.saddleback.cli.internal.terminal.Notation;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.formats.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Experiment 2: the minimax value of many samples of one game, by sample size and box. Each sample is solved by IPPGDA
 * from a start like the paper's. The game has several local solutions, so the accelerated method also gives the best
 * of several starts.
 */
public record SampleSizes(long seed, List<Integer> sizes, int instances) implements Experiment {
    private static final List<Integer> BOXES = List.of(10, 20);
    /** The second is enough to include all eight corners of the box. */
    private static final List<Integer> STARTS = List.of(1, 16);

    private record Run(int box, int starts, int size, int instance, Job<Solution> job) {
        Solution solution() {
            return job.result().toCompletableFuture().join();
        }
    }

    public static SampleSizes ofThePaper(long seed) {
        return new SampleSizes(seed, List.of(10, 50, 200, 500, 1000, 3000), 30);
    }

    @Override
    public Findings run(Engine engine, Consumer<String> progress) {
        Model game = PaperGame.model().withParameter("tau", 0.5);
        SplittableRandom random = new SplittableRandom(seed);
        List<Run> runs = new ArrayList<>();
        for (int size : sizes) {
            for (int instance = 1; instance <= instances; instance++) {
                progress.accept("N = " + size + "  instance " + instance);
                long sample = random.nextLong();
                Settings settings = PaperGame.withRandomStart(PaperGame.settings(), random);
                List<Run> together = new ArrayList<>();
                for (int box : BOXES) {
                    Problem problem = game.withParameter("box", box).sample(size, sample);
                    for (int starts : STARTS) {
                        Job<Solution> job = engine.submit(
                                problem,
                                starts == 1
                                        ? settings
                                        : settings.withStarts(starts).withMethod(Method.ACCELERATED));
                        together.add(new Run(box, starts, size, instance, job));
                    }
                }
                together.forEach(Run::solution);
                runs.addAll(together);
            }
        }
        long unsolved = runs.stream()
                .filter(run -> run.solution().status() != Status.SOLVED)
                .count();
        Figure figure = new Figure(
                BOXES.size(),
                () -> STARTS.stream()
                        .flatMap(starts -> BOXES.stream().map(box -> plot(box, starts, runs)))
                        .toList());
        return new Findings(summary(runs), csv(runs), figure, unsolved);
    }

    private String summary(List<Run> runs) {
        Columns table = new Columns();
        table.add("box", "starts", "scenarios", "mean value", "standard deviation");
        for (int starts : STARTS) {
            for (int box : BOXES) {
                for (int size : sizes) {
                    double[] values = values(box, starts, size, runs);

                    table.add(
                            box,
                            starts,
                            size,
                            Notation.rounded(Moments.mean(values), 5),
                            Notation.rounded(Moments.deviation(values), 2));
                }
            }
        }
        return table.toString();
    }

    private static String csv(List<Run> runs) {
        Csv table = new Csv();
        table.add("box", "starts", "scenarios", "instance", "status", "iterations", "residual", "objective");
        for (Run run : runs) {
            Solution solution = run.solution();
            table.add(
                    run.box(),
                    run.starts(),
                    run.size(),
                    run.instance(),
                    solution.status().label(),
                    solution.iterations(),
                    solution.residual(),
                    solution.objective());
        }
        return table.toString();
    }

    private Plot plot(int box, int starts, List<Run> runs) {
        String title = "box [-" + box + ", " + box + "], "
                + (starts == 1 ? "from the paper's start" : "best of " + starts + " starts");
        Plot plot = new Plot(title, "sample size N", "minimax value").logarithmicX();
        for (int size : sizes) {
            double[] values = values(box, starts, size, runs);
            if (values.length > 0) {
                plot.dots(0, Arrays.stream(values).map(v -> size).toArray(), values);
            }
        }
        plot.line(
                1,
                sizes.stream().mapToDouble(size -> size).toArray(),
                sizes.stream()
                        .mapToDouble(size -> Moments.mean(values(box, starts, size, runs)))
                        .toArray());
        return plot;
    }

    private static double[] values(int box, int starts, int size, List<Run> runs) {
        return runs.stream()
                .filter(run -> run.box() == box && run.starts() == starts && run.size() == size)
                .map(Run::solution)
                .filter(solution -> solution.status() == Status.SOLVED)
                .mapToDouble(Solution::objective)
                .toArray();
    }
}
