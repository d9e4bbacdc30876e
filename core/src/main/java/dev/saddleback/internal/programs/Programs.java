package dev.saddleback.internal.programs;

import dev.saddleback.Comparison;
import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.model.TwoStage;
import java.util.LinkedHashMap;
import java.util.Map;

/** The entry to the mathematics. Making a program is cheap, and nothing is checked until it runs. */
public final class Programs {
    private Programs() {}

    public static Program<Solution> solve(TwoStage problem, Settings settings) {
        return settings.precision().isPresent() ? new Precision(problem, settings) : new Solve(problem, settings);
    }

    public static Program<Comparison> compare(TwoStage problem, Settings settings) {
        return new Compare(problem, settings);
    }

    public static Program<Diagnosis> check(TwoStage problem, Settings settings) {
        return new Check(problem, settings);
    }

    public static Program<Evaluation> evaluate(TwoStage problem, Map<String, Double> decisions, Settings settings) {
        return new Evaluate(problem, new LinkedHashMap<>(decisions), settings);
    }

    public static Program<GapBound> gap(
            TwoStage problem, Map<String, Double> decisions, int replications, Settings settings) {
        return new Gap(problem, new LinkedHashMap<>(decisions), replications, settings);
    }
}
