package dev.saddleback.cli.internal.terminal;

import dev.saddleback.Comparison;
import dev.saddleback.Exposure;
import dev.saddleback.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A figure of a comparison, with what it means in plain words. */
public record ComparisonFigure(String name, String value, String meaning) {
    public static List<ComparisonFigure> of(Comparison comparison) {
        List<ComparisonFigure> all = new ArrayList<>();
        double objective = comparison.solution().objective();
        all.add(of(
                "objective",
                objective,
                "What these decisions give, " + (risk(comparison).isEmpty() ? "on average." : "by the risk measure.")));
        all.add(of(
                "mean-value plan",
                comparison.meanValuePlan(),
                "What the decisions that are best for the mean scenario give."));
        all.add(of(
                "perfect information",
                comparison.perfectInformation(),
                "What knowing each scenario in advance would give."));
        comparison
                .unguardedPlan()
                .ifPresent(value -> all.add(of(
                        "unguarded plan",
                        value,
                        "What a plan that ignores the adversary gives against its best reply.")));
        all.add(of("VSS", comparison.vss(), "What modelling the uncertainty gains over planning for the mean."));
        all.add(of("EVPI", comparison.evpi(), "The most that a perfect forecast is worth."));
        comparison
                .unguardedPlan()
                .ifPresent(value -> all.add(of(
                        "cost of ignoring",
                        Math.abs(value - objective) <= 1e-8 * Math.abs(objective) ? 0 : value - objective,
                        "What modelling the adversary gains over ignoring it.")));
        return all;
    }

    /** What a reader should know beside the figures, in sentences. */
    public static List<String> notes(Comparison comparison) {
        List<String> notes = new ArrayList<>(comparison.notes());
        if (comparison.unguardedPlan().isPresent() && (comparison.vss() < 0 || comparison.evpi() < 0)) {
            notes.add(
                    "Both players plan for the mean, or know the scenario. A negative VSS or EVPI means that the adversary gains more from it.");
        }
        if (comparison.solution().scenarios() > 0) {
            notes.add("All figures are of the same "
                    + Notation.counted(comparison.solution().scenarios(), "scenario") + ".");
        }
        risk(comparison).ifPresent(risk -> notes.add("Each figure measures its outcomes by " + risk + "."));
        return notes;
    }

    private static Optional<Risk> risk(Comparison comparison) {
        return comparison.solution().exposure().map(Exposure::risk).filter(risk -> !risk.isMean());
    }

    private static ComparisonFigure of(String name, double value, String meaning) {
        return new ComparisonFigure(name, Notation.rounded(value, 7), meaning);
    }
}
