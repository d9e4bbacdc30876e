package dev.saddleback.benchmarks.internal.answers;

import dev.saddleback.Problem;
import dev.saddleback.Result;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Prints what the answers cost beside a plain solve, and how often the bound of a growing sample holds. */
public final class AnswerCosts {
    private static final int SCENARIOS = 10_000;
    private static final int RUNS = 3;
    private static final int SEEDS = 500;

    /** Ordering q loses 0.015 (q - 200 / 3)^2 against the best order. */
    private static final String NEWSVENDOR = """
            random demand ~ uniform(0, 100);
            stage 1;
            min var order >= 0, <= 200;
            objective: order;
            stage 2;
            min var sold >= 0, <= demand;
            s.t. stock: sold <= order;
            objective: -3 * sold;
            """;

    private AnswerCosts() {}

    public static void main(String[] arguments) {
        Problem battery = Models.read(Path.of(System.getProperty("saddleback.root", "."), "examples", "battery.saddle"))
                .sample(SCENARIOS, 1);
        Settings plain = Settings.defaults();
        try (Engine engine = Engine.local()) {
            Map<String, Supplier<Job<?>>> jobs = new LinkedHashMap<>();
            jobs.put("solve", () -> engine.submit(battery, plain));
            jobs.put("solve --details", () -> engine.submit(battery, plain.withDetails(true)));
            jobs.put("compare", () -> engine.compare(battery, plain));
            System.out.println("| Command | Seconds | Times `solve` |\n|---|--:|--:|");
            double solve = Double.NaN;
            for (Map.Entry<String, Supplier<Job<?>>> job : jobs.entrySet()) {
                double seconds = DoubleStream.generate(
                                () -> solved(job.getValue().get()).seconds())
                        .limit(RUNS)
                        .min()
                        .orElseThrow();
                solve = Double.isNaN(solve) ? seconds : solve;
                System.out.printf(Locale.ROOT, "| `%s` | %.2f | %.1f |%n", job.getKey(), seconds, seconds / solve);
            }
            printCoverage(engine);
        }
    }

    private static void printCoverage(Engine engine) {
        Model model = Models.parse(NEWSVENDOR, "newsvendor.saddle");
        int covered = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Solution solution = solved(
                    engine.submit(model.sample(25, seed), Settings.defaults().withPrecision(0.01)));
            covered += 0.015 * Math.pow(solution.value("order") - 200.0 / 3, 2)
                            <= solution.gapBound().orElseThrow()
                    ? 1
                    : 0;
        }
        System.out.println("\nThe bound of --precision 0.01 held for " + covered + " of " + SEEDS + " seeds.");
    }

    private static <R extends Result> R solved(Job<R> job) {
        R result = job.result().toCompletableFuture().join();
        if (result.status() != Status.SOLVED) {
            throw new IllegalStateException(result.message());
        }
        return result;
    }
}
