package dev.saddleback.tests;

import dev.saddleback.Comparison;
import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.LocalSession;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.util.Map;

/** Runs jobs on the calling thread, for tests of the mathematics that are best written as model files. */
final class Plain {
    private Plain() {}

    static Solution solve(Problem problem, Settings settings) {
        return Programs.solve(TwoStage.of(problem), settings).run(new LocalSession());
    }

    static Solution solve(Problem problem) {
        return solve(problem, Settings.defaults());
    }

    static Diagnosis check(Problem problem) {
        return Programs.check(TwoStage.of(problem), Settings.defaults()).run(new LocalSession());
    }

    static Evaluation evaluate(Problem problem, Map<String, Double> decisions) {
        return Programs.evaluate(TwoStage.of(problem), decisions, Settings.defaults())
                .run(new LocalSession());
    }

    static GapBound gap(Problem problem, Map<String, Double> decisions, int replications) {
        return Programs.gap(TwoStage.of(problem), decisions, replications, Settings.defaults())
                .run(new LocalSession());
    }

    static Comparison compare(Problem problem) {
        return Programs.compare(TwoStage.of(problem), Settings.defaults()).run(new LocalSession());
    }
}
