package dev.saddleback.benchmarks.internal.sampling;

import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Prints, as a Markdown table, how much the solution varies from seed to seed under each kind of sampling. */
public final class Variance {
    private static final int SCENARIOS = 1024;
    private static final int SEEDS = 200;

    private Variance() {}

    public static void main(String[] arguments) {
        System.out.println(
                "| Model | Figure | Standard deviation with `mc` | `lhs` divides the variance by | `sobol` by |");
        System.out.println("|---|---|--:|--:|--:|");
        try (Engine engine = Engine.local()) {
            print(engine, "game", "y[1]");
            print(engine, "battery", "capacity");
        }
    }

    private static void print(Engine engine, String name, String variable) {
        Model model = Models.read(Path.of(System.getProperty("saddleback.root", "."), "examples", name + ".saddle"));
        List<List<Solution>> runs = List.of(
                solve(engine, model, Sampling.MC),
                solve(engine, model, Sampling.LHS),
                solve(engine, model, Sampling.SOBOL));
        System.out.println(row(name, "objective", runs, Solution::objective));
        System.out.println(row(name, "`" + variable + "`", runs, solution -> solution.value(variable)));
    }

    private static List<Solution> solve(Engine engine, Model model, Sampling sampling) {
        List<Solution> solutions = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            Solution solution = engine.submit(model.sample(SCENARIOS, seed, sampling), Settings.defaults())
                    .result()
                    .toCompletableFuture()
                    .join();
            if (solution.status() != Status.SOLVED) {
                throw new IllegalStateException("Seed " + seed + " with " + sampling + ": " + solution.message());
            }
            solutions.add(solution);
        }
        return solutions;
    }

    private static String row(String name, String figure, List<List<Solution>> runs, ToDoubleFunction<Solution> of) {
        double[] variances = runs.stream().mapToDouble(run -> variance(run, of)).toArray();
        return String.format(
                Locale.ROOT,
                "| %s | %s | %.2g | %.1f | %.1f |",
                name,
                figure,
                Math.sqrt(variances[0]),
                variances[0] / variances[1],
                variances[0] / variances[2]);
    }

    private static double variance(List<Solution> run, ToDoubleFunction<Solution> of) {
        double mean = run.stream().mapToDouble(of).sum() / run.size();
        return run.stream().mapToDouble(of).map(x -> (x - mean) * (x - mean)).sum() / (run.size() - 1);
    }
}
